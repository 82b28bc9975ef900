package org.viscotide.internal.report;

import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.viscotide.internal.scenario.Scenario;
import org.viscotide.internal.simulation.Engine;

/**
 * How one process goes about its work. Nothing here but the engines has any effect on the results.
 *
 * @param engines makes a scenario's engine
 * @param pause true once it is time to save and leave; it then stays true, and any thread may ask
 * @param checkpointInterval in seconds of wall time
 */
public record Invocation(
        Function<Scenario, Engine> engines, BooleanSupplier pause, double checkpointInterval, Progress progress) {}
