package org.viscotide.internal.simulation;

import java.util.List;

/** What a folder needs in order to be resumed. {@link CheckpointFormat} gives the bytes. */
public sealed interface Checkpoint {

    /** Returns the version of the program that started the work. */
    String program();

    /** Returns the scenario as self-contained TOML, with the duration that it started with. */
    String scenario();

    /** Tells whether plots are wanted. */
    boolean plots();

    /**
     * How much of a table a checkpoint vouches for.
     *
     * @param name within the folder
     * @param length in bytes
     * @param crc the CRC-32 of those bytes
     */
    record Table(String name, long length, long crc) {}

    /**
     * One run.
     *
     * @param tables the bodies' tables, then the events; none if the scenario was refused
     */
    record OfRun(String program, String scenario, boolean plots, List<Table> tables, RunState state)
            implements Checkpoint {

        public OfRun {
            tables = List.copyOf(tables);
        }
    }

    /**
     * A sweep, whose members each have a checkpoint of their own.
     *
     * @param end the time in s to which members are extended; zero if they are not
     */
    record OfSweep(String program, String scenario, boolean plots, double end) implements Checkpoint {}
}
