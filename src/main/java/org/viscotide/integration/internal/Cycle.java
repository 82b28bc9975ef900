package org.viscotide.integration.internal;

import org.jspecify.annotations.Nullable;
import org.viscotide.tide.internal.TideModel;

/**
 * Makes the steps repeat with the tightest orbit, so that earlier rounds give each its first guess.
 *
 * <p>It records the steps that the control chooses until they span a whole number of orbits, and then plays their lengths
 * back. A step then has nearly the solution that it had a round before, and a {@link Forecast} often leaves the first pass
 * nothing to change. Steps are judged as ever, so a bad guess costs only time. Where guesses save no passes, the cycle rests.
 * Where they are better still, it has {@link Coasting} spare even that pass.
 */
final class Cycle {

    /** The most steps in a round. A whole number of orbits is nearly always found within twenty. */
    private static final int LONGEST = 24;

    /** The most rows that are kept for a round, which is 8 MB for all of them. */
    private static final int MOST_ROWS = 10_000;

    /** The part of a lone pair's steps that cutting the last of a round may waste. Half of it saves 1 % at most. */
    private static final double PAIR_WASTE = 0.05;

    /** Other bodies move on in every orbit, so more is wasted for a shorter round. At 0.05 a moon costs 40 % more. */
    private static final double WASTE = 0.12;

    /** The last step keeps at least this part of its length. */
    private static final double SLIVER = 0.3;

    /** It may also be this much longer, since the control's steps often lock to the orbit and then fill a round by themselves. */
    private static final double STRETCH = 1.01;

    /** So many bold steps are taken before any is recorded, in which they lock to the orbit if they can. */
    private static final int APPROACH = 16;

    /** A step is long if it has this part of the longest. */
    private static final double LONG = 0.7;

    /** A step that has become this much longer than the control would choose no longer fits the orbit. */
    private static final double OUTGROWN = 1.3;

    /** The steps after which the control has its turn again. Starting anew costs about a hundred passes. */
    private static final int LIFE = 16_384;

    /** The steps of that turn. It is doubled after each cycle that did not pay, up to {@link #LIFE}. */
    private static final int REST = 24;

    /** The passes per step that guesses must save, for the waste and for their own cost. */
    private static final double SAVING = 0.5;

    /** The rounds between checks that the steps still fit, and that the guesses have the best order. */
    private static final int CHECK_INTERVAL = 16;

    private final double[][] rows;
    private final double waste;
    private final double[] lengths;
    private final Forecast[] forecasts;

    private final Rounds solved = new Rounds();
    private final Coasting coasting;

    /** The steps left to rest, and the length of the last rest. */
    private int resting;

    private int rest;

    /** The steps of a round, or zero while they are being recorded; the next of them; and the rounds played back. */
    private int size;

    private int next;
    private int rounds;

    /** The passes of the recorded round, and of the present one so far. */
    private int recordedPasses;

    private int passes;

    /** Whether the last step needed one pass only. */
    private boolean foreseen;

    /** The time recorded, and the integral of mu / a over it. */
    private double elapsed;

    private double betaSum;

    /** The step that was last proposed, and whether it closes the recording. */
    private double proposed;

    private double beta;
    private boolean closing;

    /** Whether the round is being cut to one orbit, which is best for coasting. */
    private boolean single;

    /** The most steps still to be taken before the recording, and whether a cycle of such steps has failed. */
    private int approaching;

    private boolean shy;

    /** The longest step of that approach. */
    private double longestSeen;

    /** Follows the live rows of a solver; with none, it always rests. */
    Cycle(TideModel model, double[][] rows, boolean mayCoast) {
        waste = model.gm.length == 2 ? PAIR_WASTE : WASTE;
        this.rows = rows;
        lengths = new double[rows.length == 0 ? 0 : Math.min(LONGEST, MOST_ROWS / rows.length)];
        forecasts = new Forecast[lengths.length];
        coasting = new Coasting(model, solved, mayCoast ? lengths.length : 0);
        reset();
    }

    /** Forgets everything. */
    void reset() {
        rest = REST;
        shy = false;
        coasting.reset();
        pause();
    }

    /** Ends the cycle, and leaves the steps to the control for a while. */
    void pause() {
        resting = rest;
        single = false;
        size = 0;
        next = 0;
        rounds = 0;
        passes = 0;
        elapsed = 0;
        betaSum = 0;
        solved.forget();
        coasting.stop();
    }

    /** Ends a cycle whose step has failed. A recording goes on. */
    void rejected() {
        if (isRepeating()) {
            shy = true;
            giveUp(rounds <= 2 * Rounds.KEPT);
        }
    }

    private void giveUp(boolean inVain) {
        rest = inVain ? Math.min(LIFE, 2 * rest) : REST;
        pause();
    }

    /** Tells whether the next step is to be longer than the control would make it. */
    boolean isBold() {
        return single && !shy;
    }

    boolean isRepeating() {
        return size > 0;
    }

    /**
     * Tells whether the last step was so well foreseen that the orbit must be where it was a round before. Its next step
     * then needs no other check that it fits, except now and then for a slow drift.
     */
    boolean isOnCourse() {
        return isRepeating() && foreseen && solved.areConsecutive() && rounds % CHECK_INTERVAL != 0;
    }

    /** Takes the state from which the next step starts. */
    void arrive(double[] y) {
        if (!coasting.arrive(next, y, lengths)) {
            rejected();
        }
    }

    /** Returns the length of the next step of a cycle that is repeating. */
    double repeat() {
        return lengths[next];
    }

    /** Returns the length of the next step, given the one that the control would take from the tightest orbit's start. */
    double propose(double natural, double time, KeplerPoint orbit) {
        if (isRepeating() && lengths[next] > OUTGROWN * natural) {
            rejected();
        }
        if (isRepeating()) {
            proposed = repeat();
        } else if (resting > 0 || lengths.length == 0 || !(orbit.beta > 0)) {
            resting = Math.max(1, resting);
            proposed = natural;
        } else if (isApproaching(natural)) {
            proposed = natural;
        } else {
            proposed = record(natural, time, orbit);
        }
        return proposed;
    }

    /** After the approach, a round of one orbit starts with a long step, in which the shapes forget and little happens. */
    private boolean isApproaching(double natural) {
        longestSeen = Math.max(longestSeen, natural);
        approaching = approaching <= APPROACH && natural > LONG * longestSeen ? 0 : approaching;
        return approaching > 0;
    }

    private double record(double natural, double time, KeplerPoint orbit) {
        // The mean over time leaves out what a bulge does to the osculating period at periapsis.
        beta = orbit.beta;
        double mean = (betaSum + beta * natural) / (elapsed + natural);
        double period = period(orbit.mu, mean);
        double part = (period - elapsed % period) / natural;

        closing = part <= STRETCH && (single || (part >= SLIVER && 1 - part <= waste * (next + 1)));
        double length = closing ? part * natural : natural;
        // In whole ticks of the clock at the cycle's end, so that every round has the very same lengths.
        double tick = Math.ulp(Math.abs(time) + LIFE * period);
        return length < tick ? natural : tick * Math.floor(length / tick);
    }

    private static double period(double mu, double beta) {
        return 2 * Math.PI * mu / (beta * Math.sqrt(beta));
    }

    /** Is told the length that will be tried. Writes its first guess into the rows and returns what made it, if there is one. */
    @Nullable
    Forecast guess(double length) {
        if (length != proposed && resting == 0) {
            pause();
        }
        if (!isRepeating()) {
            return null;
        }
        forecasts[next].guess();
        return forecasts[next];
    }

    /** Returns the outcome of the next step, if it need not be solved. */
    @Nullable
    StepOutcome foretell() {
        return coasting.foretell(next);
    }

    /** Takes a step that has been made from its outcome. */
    void coasted() {
        if (++next == size) {
            endRound();
        }
    }

    /** Takes a step that has been solved, accepted and finished, with the states before and after it. Returns any outcome that is to replace it. */
    @Nullable
    StepOutcome accepted(StepSolver solver, double[] before, double[] after) {
        if (resting > 0) {
            KeplerPoint orbit = solver.orbits.arcs[0].end;
            single = --resting == 0 && coasting.suits(period(orbit.mu, orbit.beta));
            approaching = single ? 2 * APPROACH : 0;
            longestSeen = 0;
            return null;
        }
        if (approaching > 0) {
            approaching--;
            return null;
        }
        StepOutcome corrected = coasting.learn(next, solver, lengths, after);
        if (!isRepeating()) {
            forecasts[next] = forecasts[next] == null ? new Forecast(rows, solved) : forecasts[next];
            forecasts[next].forget();
            lengths[next] = proposed;
            coasting.record(next, before, lengths);
            elapsed += proposed;
            betaSum += beta * proposed;
        }
        forecasts[next++].keep();
        passes += solver.passes();
        foreseen = solver.passes() == 1;
        if (isRepeating() ? next == size : closing) {
            endRound();
        } else if (next == lengths.length) {
            giveUp(true);
        }
        return corrected;
    }

    private void endRound() {
        boolean first = !isRepeating();
        recordedPasses = first ? passes : recordedPasses;
        boolean pays = rounds <= Rounds.KEPT || passes <= recordedPasses - SAVING * next;
        if (coasting.isTried()) {
            pays = coasting.endRound();
        } else {
            solved.pass(true);
            if (rounds % CHECK_INTERVAL == 0 && solved.areConsecutive()) {
                solved.setShort(forecasts[0].zigzags());
            }
        }
        if (first && single) {
            coasting.begin();
        }
        size = next;
        next = 0;
        passes = 0;
        rounds++;
        if (!pays || rounds * size > LIFE) {
            shy &= !pays;
            giveUp(rounds <= 2 * Rounds.KEPT);
        }
    }
}
