package org.viscotide.integration.internal;

import static org.viscotide.integration.internal.Legendre.N;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.viscotide.tide.internal.Gravity;
import org.viscotide.tide.internal.TideModel;

/**
 * Takes a model through time by exponential collocation, one step of controlled error at a time. Allocates only when it
 * pairs the bodies anew. Its results depend on the state and the {@link #reach()} at the last {@link #start} alone.
 *
 * <p>Each pass over the nodes solves for the shapes, finds forces and torques, and integrates them; passes repeat until
 * nothing moves. The tolerance bounds the relative error of orbits and spins anywhere within the step. At its end, Gauss
 * quadrature has twice the order, so that what accumulates is far smaller.
 */
public final class Stepper {

    /** The step has become too short for the clock. */
    public static final class Stalled extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Stalled() {
            super("the step has shrunk to nothing. Bodies may have met, a spin may be far beyond break-up, or a force"
                    + " may jump with no event to mark it. Give the bodies radii and stop at a collision, or raise the"
                    + " tolerance");
        }
    }

    /** The reach to begin with. */
    public static final double FIRST_REACH = 0.4;

    private static final double LONGEST_REACH = 2.5;
    private static final int PASS_LIMIT = 14;
    private static final int SLOW_PASSES = 8;
    private static final int PAIRING_INTERVAL = 32;

    private final TideModel model;
    private final Gravity gravity;
    private final OrbitCollocation orbits;
    private final SpinCollocation[] spins;
    private final @Nullable PassengerCollocation passengers;
    private final double[] scratch;
    private final double[] heating = new double[N];
    private final double[] work = new double[N];

    /** How far the last pass moved the orbits, spins, shapes and passengers, and how far the one before did. */
    private final double[] change = new double[4];

    private final double[] earlierChange = new double[4];

    private double[] state;
    private double[] before;
    private double time;
    private double timeBefore;
    private double reach = FIRST_REACH;
    private int sincePairing;
    private int passes;
    private long evaluations;

    /** Prepares for a state at a time. The state is the model's, followed by that of any passengers. */
    public Stepper(TideModel model, @Nullable Passengers others, double tolerance, double startTime, double[] y) {
        this.model = model;
        gravity = new Gravity(model, N);
        orbits = new OrbitCollocation(model, gravity, new Hierarchy(model, y), tolerance);
        spins = new SpinCollocation[model.deformations.length];
        Arrays.setAll(spins, d -> new SpinCollocation(model, model.deformations[d], tolerance));
        passengers = others == null ? null : new PassengerCollocation(others, model.dimension, tolerance);
        state = y.clone();
        before = y.clone();
        scratch = y.clone();
        time = startTime;
    }

    /** Continues from another state. */
    public void start(double startTime, double[] y, double newReach) {
        System.arraycopy(y, 0, state, 0, state.length);
        time = startTime;
        reach = newReach;
        sincePairing = PAIRING_INTERVAL;
    }

    public double time() {
        return time;
    }

    /** Returns the live state at {@link #time()}. */
    public double[] state() {
        return state;
    }

    /** Returns what the step control has learned: the length of steps relative to the orbits' own scale. */
    public double reach() {
        return reach;
    }

    /** Returns the number of points at which the equations have been evaluated. */
    public long evaluations() {
        return evaluations;
    }

    /** Takes one step toward a target, and ends on it if that is near. */
    public void step(double target) {
        double direction = Math.signum(target - time);
        for (SpinCollocation spin : spins) {
            spin.begin(state);
        }
        boolean failed = false;
        while (true) {
            boolean pair = model.count() > 2 && (failed || ++sincePairing > PAIRING_INTERVAL);
            sincePairing = pair ? 0 : sincePairing;
            orbits.begin(pair ? new Hierarchy(model, state) : orbits.hierarchy(), state);
            double natural = naturalStep(direction);
            double remaining = Math.abs(target - time);
            double length = natural >= remaining ? remaining : Math.min(natural, 0.5 * remaining);
            double end = length == remaining ? target : time + direction * length;
            if (!(natural > 8 * Math.ulp(time)) || reach < 1e-30) {
                throw new Stalled();
            }
            double error = attempt(end - time);
            if (Tuning.TRACE && Tuning.steps > 5000 && Tuning.steps < 5030)
                System.out.printf(
                        "r %.3g s %.1f h %.4g reach %.3f passes %d err %.2g tide %.2g l %.2g z %.2g orb %.2g ch %.2g %.2g %.2g%n",
                        orbits.arcs[0].end.distance0,
                        Math.signum(orbits.arcs[0].end.sigma),
                        end - time,
                        reach,
                        passes,
                        error,
                        Tuning.errors[0],
                        Tuning.errors[1],
                        Tuning.errors[2],
                        Tuning.errors[3],
                        change[0],
                        change[1],
                        change[2]);
            if (error <= 1) {
                Tuning.steps++;
                double growth =
                        Math.min(error < 1e-3 ? 1.5 : 1.1, Math.exp(-Tuning.GAIN * Math.log(error / Tuning.AIM)));
                growth = Math.min(growth, passes >= SLOW_PASSES ? 0.9 : failed || length < natural ? 1 : growth);
                reach = Math.min(LONGEST_REACH, reach * growth);
                accept(end);
                return;
            }
            Tuning.rejected++;
            failed = true;
            double shrink = error < Double.POSITIVE_INFINITY ? Math.max(0.25, Math.pow(Tuning.AIM / error, 0.1)) : 0.5;
            reach *= shrink * Math.sqrt(length / natural);
        }
    }

    private double naturalStep(double direction) {
        double length = model.count() > 2
                ? StepGeometry.betweenOthers(model, orbits.hierarchy(), state, direction, reach)
                : Double.POSITIVE_INFINITY;
        for (KeplerArc arc : orbits.arcs) {
            length = Math.min(length, StepGeometry.along(arc.end, direction, reach));
        }
        return length;
    }

    /** Returns the error of a step in tolerances; infinite or NaN if it does not converge. */
    private double attempt(double step) {
        if (!orbits.lay(step)) {
            return Double.POSITIVE_INFINITY;
        }
        for (int i = 0; !model.externals.isEmpty() && i < N; i++) {
            gravity.placeExternals(nodeTime(i, step), i);
        }
        double error = 0;
        double shortestTime = shortestTime();
        for (SpinCollocation spin : spins) {
            spin.lay(step, gravity.position, shortestTime);
            error = Math.max(error, spin.tideError());
        }
        Tuning.errors[0] = error;
        if (!(error <= 1)) {
            return error;
        }
        if (passengers != null) {
            passengers.lay(step, state);
        }
        for (passes = 1; ; passes++) {
            pass(step);
            double left = remainingChange();
            if (left <= Tuning.CONVERGED) {
                break;
            }
            if (passes == PASS_LIMIT || !(left < Double.POSITIVE_INFINITY)) {
                return Double.POSITIVE_INFINITY;
            }
            advance();
        }
        Tuning.errors[3] = orbits.error();
        error = Math.max(error, Tuning.errors[3]);
        for (SpinCollocation spin : spins) {
            error = Math.max(error, spin.error());
        }
        return passengers == null ? error : Math.max(error, passengers.error());
    }

    /** Returns 1 / n of the tightest link, as if it were circular. */
    private double shortestTime() {
        KeplerPoint orbit = orbits.arcs[0].end;
        return orbit.distance0 * Math.sqrt(orbit.distance0 / orbit.mu);
    }

    private double nodeTime(int i, double step) {
        return time + 0.5 * step * (1 + Legendre.NODES[i]);
    }

    private void pass(double step) {
        Tuning.passes++;
        evaluations += N;
        System.arraycopy(change, 0, earlierChange, 0, change.length);
        Arrays.fill(change, 0);
        for (int i = 0; model.options.relativity() && i < N; i++) {
            orbits.stateAt(i, passes > 1, scratch);
        }
        gravity.attract(orbits.hierarchy().partner);
        for (SpinCollocation spin : spins) {
            change[2] = Math.max(change[2], spin.relax());
            spin.kernel.pull(gravity.acceleration);
            change[1] = Math.max(change[1], spin.collect());
        }
        if (passengers != null) {
            for (int i = 0; i < N; i++) {
                orbits.stateAt(i, passes > 1, scratch);
                for (SpinCollocation spin : spins) {
                    spin.stateAt(i, scratch);
                }
                passengers.evaluate(i, nodeTime(i, step), scratch, gravity.acceleration[1]);
            }
            change[3] = passengers.collect();
        }
        change[0] = orbits.collect();
    }

    /** Estimates, in tolerances, how far further passes would move the solution; infinite if they diverge. */
    private double remainingChange() {
        double largest = 0;
        double contraction = 0;
        for (int k = 0; k < change.length; k++) {
            largest = Math.max(largest, change[k]);
            if (change[k] > Tuning.CONVERGED) {
                contraction = Math.max(contraction, change[k] / earlierChange[k]);
            }
        }
        if (passes == 1) {
            return largest;
        }
        if (contraction < 1) {
            return largest * contraction;
        }
        // Changes that no longer fall are rounding if they are within the tolerance.
        return passes < 4 ? largest : largest < 1 ? 0 : passes > 5 ? Double.POSITIVE_INFINITY : largest;
    }

    private void advance() {
        orbits.advance();
        for (SpinCollocation spin : spins) {
            spin.advance();
            spin.kernel.raiseTide(gravity.position);
        }
        if (passengers != null) {
            passengers.advance();
        }
    }

    private void accept(double end) {
        double[] after = before;
        before = state;
        state = after;
        timeBefore = time;
        time = end;
        orbits.finish(after);
        for (SpinCollocation spin : spins) {
            spin.finish(before, after);
        }
        if (passengers != null) {
            passengers.finish(after);
        }
        if (model.options.budget()) {
            Arrays.fill(heating, 0);
            Arrays.fill(work, 0);
            for (SpinCollocation spin : spins) {
                spin.addPowers(heating, work);
            }
            int at = model.budgetOffset;
            after[at] = before[at] + 0.5 * (end - timeBefore) * Legendre.total(heating);
            after[at + 1] = before[at + 1] + 0.5 * (end - timeBefore) * Legendre.total(work);
        }
    }

    /** Returns the angle through which one of the model's deformations turned in the last step. */
    public double spinAngle(int d) {
        return spins[d].spinAngle();
    }

    /** Returns the least distance between two bodies at the nodes of the last step. */
    public double leastDistance(int a, int b) {
        double[][] p = gravity.position[a], q = gravity.position[b];
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < N; i++) {
            double x = q[0][i] - p[0][i], y = q[1][i] - p[1][i], z = q[2][i] - p[2][i];
            double squared = x * x + y * y + z * z;
            least = squared < least ? squared : least;
        }
        return Math.sqrt(least);
    }

    /** Returns a lasting copy of the last step. */
    public StepRecord record() {
        double[][][] spinRates = new double[spins.length][][];
        Arrays.setAll(spinRates, d -> copy(spins[d].kernel.rate));
        double[][][] orbitRates = new double[orbits.rates.length][][];
        Arrays.setAll(orbitRates, link -> copy(orbits.rates[link]));
        return new StepRecord(
                timeBefore,
                time,
                before.clone(),
                orbits.hierarchy(),
                orbitRates,
                spinRates,
                model.options.budget() ? copy(new double[][] {heating, work}) : new double[0][],
                passengers == null ? new double[0][] : copy(passengers.rates));
    }

    private static double[][] copy(double[][] rows) {
        double[][] copy = new double[rows.length][];
        Arrays.setAll(copy, k -> rows[k].clone());
        return copy;
    }
}
