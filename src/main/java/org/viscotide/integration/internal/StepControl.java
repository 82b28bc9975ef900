package org.viscotide.integration.internal;

/**
 * Learns the reach of steps (see {@link StepGeometry}) around the tightest orbit. What geometry cannot foresee, such as a
 * body ringing after periapsis, comes back at the same phase of every orbit, so it is learned once and not by a rejected
 * step each time.
 *
 * <p>The logarithm of the reach is a common part plus a part that is interpolated between phases.
 */
final class StepControl {

    static final int PHASES = 24;

    private static final double FIRST = Math.log(0.4);
    private static final double LONGEST = Math.log(2.5);

    /** The error at which steps aim, in tolerances. */
    private static final double AIM = 0.3;

    /** Errors go as about the tenth to the sixteenth power of the reach, so this corrects half of a miss. */
    private static final double GAIN = 0.04;

    /** The part of each correction that goes to all phases. */
    private static final double COMMON = 0.2;

    /** How far one phase may depart from the common part. */
    private static final double SPREAD = 3;

    /** The part for each phase, then the common part. */
    final double[] memory = new double[PHASES + 1];

    private int below;
    private int above;
    private double between;

    /** Moves to an eccentric anomaly, from -pi to pi. */
    void locate(double anomaly) {
        double place = (anomaly / (2 * Math.PI) + 0.5) * PHASES;
        below = Math.max(0, Math.min(PHASES - 1, (int) place));
        above = (below + 1) % PHASES;
        between = Math.max(0, Math.min(1, place - below));
    }

    private double logReach() {
        return FIRST + memory[PHASES] + (1 - between) * memory[below] + between * memory[above];
    }

    double reach() {
        return Math.exp(Math.min(LONGEST, logReach()));
    }

    /**
     * Learns from an accepted step.
     *
     * @param error in tolerances
     * @param mayGrow whether the step had its natural length at the first try
     */
    void accepted(double error, boolean mayGrow) {
        double change = -GAIN * Math.log(error / AIM + 1e-6);
        adjust(Math.min(change, mayGrow ? Math.max(0, LONGEST - logReach()) : 0));
    }

    /**
     * Learns from a rejected step.
     *
     * @param error in tolerances; not finite if the passes did not converge
     * @param part the step over its natural length
     */
    void rejected(double error, double part) {
        double change = error < Double.POSITIVE_INFINITY ? Math.max(-1.4, -0.1 * Math.log(error / AIM)) : -0.7;
        adjust(change + 0.5 * Math.log(part) + Math.min(0, LONGEST - logReach()));
    }

    private void adjust(double change) {
        double target = logReach() + change;
        double own = (1 - COMMON) * change / ((1 - between) * (1 - between) + between * between);
        memory[below] = Math.max(-SPREAD, Math.min(SPREAD, memory[below] + (1 - between) * own));
        memory[above] = Math.max(-SPREAD, Math.min(SPREAD, memory[above] + between * own));
        memory[PHASES] += target - logReach();
    }
}
