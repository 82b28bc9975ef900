package org.viscotide.simulation.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.viscotide.scenario.internal.RunSettings;
import org.viscotide.secular.internal.Doubt;

/** Says when {@code engine = "auto"} leaves averaging and when it goes back. It remembers what doubts have cost so far. */
final class Policy {

    /** A doubt must fall to this share of its limit, or of its ceiling, before averaging is taken up again. */
    private static final double HYSTERESIS = 0.5;

    /** A stretch that has begun may overrun the allowance by this factor, since its cost was only an estimate. */
    private static final double OVERRUN = 1.5;

    private final double duration;

    /** Only averaged runs go back in time. */
    private final boolean backward;

    /** The {@link Effort} of the direct stretches that no ceiling called for. */
    double spent;

    Policy(RunSettings run) {
        duration = run.duration();
        backward = run.backward();
    }

    /**
     * Returns the obstacle that a doubt is.
     *
     * @param returning whether the run is in a direct stretch
     */
    Optional<Obstacle> weigh(Doubt doubt, Effort effort, boolean returning) {
        if (backward) {
            return Optional.empty();
        }
        double share = returning ? HYSTERESIS : 1;
        if (doubt.value() > share * doubt.ceiling()) {
            return Optional.of(Obstacle.of(doubt, true));
        }
        // What lasts is priced for the whole run, or every long run would end in a direct stretch that mends nothing.
        double cost = effort.of(Math.min(doubt.lifetime(), duration));
        double allowance = Effort.allowance(doubt);
        boolean affordable = returning ? Math.max(spent, cost) < OVERRUN * allowance : spent + cost < allowance;
        return doubt.value() > share * doubt.limit() && affordable
                ? Optional.of(Obstacle.of(doubt, false))
                : Optional.empty();
    }

    /** Returns the obstacle among some doubts that is farthest above its ceiling, or else above its limit. */
    Optional<Obstacle> weigh(List<Doubt> doubts, Effort effort, boolean returning) {
        return doubts.stream()
                .sorted(Comparator.comparing((Doubt doubt) -> doubt.value() <= doubt.ceiling())
                        .thenComparing(doubt -> doubt.limit() < doubt.ceiling())
                        .thenComparingDouble(doubt -> -doubt.value() / doubt.limit()))
                .flatMap(doubt -> weigh(doubt, effort, returning).stream())
                .findFirst();
    }
}
