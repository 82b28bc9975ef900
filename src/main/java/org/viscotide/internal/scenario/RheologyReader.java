package org.viscotide.internal.scenario;

import java.util.List;
import org.viscotide.rheology.Maxwell;
import org.viscotide.rheology.Rheology;

/** Reads {@code [body.rheology]}. */
final class RheologyReader {

    private enum Model {
        MAXWELL
    }

    private RheologyReader() {}

    static boolean deforms(Section table) {
        return table.has("model");
    }

    static Rheology read(Section table, double mass, double radius, Attachments files) {
        table.require("model", "\"maxwell\"").choice(Model.values(), '-');
        table.allowOnly(List.of("model", "love", "tau", "tau_e"), "is not used by this model. Remove it.");
        double[] love = table.require("love", "0.5").items().stream()
                .mapToDouble(f -> f.in(Range.LOVE))
                .toArray();
        double[] tau = table.require("tau", "\"1 h\"").items().stream()
                .mapToDouble(f -> f.zeroOrIn(Range.RELAXATION))
                .toArray();
        try {
            return new Maxwell(
                    love, tau, table.has("tau_e") ? table.get("tau_e").zeroOrIn(Range.RELAXATION) : 0);
        } catch (IllegalArgumentException e) {
            throw table.self().outOfRange(String.valueOf(e.getMessage()));
        }
    }
}
