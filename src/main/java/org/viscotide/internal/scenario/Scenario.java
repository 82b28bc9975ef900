package org.viscotide.internal.scenario;

import java.util.List;

/**
 * A checked scenario in SI units, ready to run.
 *
 * @param run how to run it
 * @param members the bodies in file order; the first is the origin of all positions
 */
public record Scenario(RunSettings run, List<Member> members) {

    public Scenario {
        members = List.copyOf(members);
    }
}
