package org.viscotide.integration.internal;

import static org.viscotide.integration.internal.Legendre.N;

import java.util.Arrays;

/**
 * Solves z' = lambda z + g(t) exactly over one step, for a complex lambda of any size and a polynomial g.
 *
 * <p>It yields the exact end value, and at the nodes the solution's projection on polynomials. Gauss quadrature of that
 * projection against a polynomial is the exact integral, however fast z decays or turns (as in Filon's method).
 *
 * <p>With x = lambda h / 2, the Legendre coefficients satisfy z_k = (x z + g)_(k-1) / (2k-1) - (x z + g)_(k+1) / (2k+3).
 * For moderate x that tridiagonal system is solved from far beyond the last node downward (Olver's algorithm). For large
 * x, the solution is a polynomial plus c exp(x (s+1)), whose coefficients are spherical Bessel functions.
 */
final class RelaxationSolver {

    private static final int LONGEST = 72;

    /** 1 / (2k + 1). */
    private static final double[] INVERSE_ODD = new double[LONGEST + 3];

    /** 1 / ((2k + 1) (2k + 3)). */
    private static final double[] COUPLING = new double[LONGEST + 1];

    static {
        Arrays.setAll(INVERSE_ODD, k -> 1.0 / (2 * k + 1));
        Arrays.setAll(COUPLING, k -> INVERSE_ODD[k] * INVERSE_ODD[k + 1]);
    }

    double endRe;
    double endIm;

    private final double[] gRe = new double[N + 2];
    private final double[] gIm = new double[N + 2];
    private final double[] zRe = new double[LONGEST + 1];
    private final double[] zIm = new double[LONGEST + 1];

    /** The pivots of the tridiagonal system, or the coefficients of the exponential. */
    private final double[] tableRe = new double[LONGEST + 1];

    private final double[] tableIm = new double[LONGEST + 1];

    private double halfStep;
    private double xRe;
    private double xIm;
    private boolean large;
    private int last;
    private double decayRe;
    private double decayIm;
    private double freeRe;
    private double freeIm;

    /** The mean square of exp(x (s+1)) that polynomials miss. */
    private double missed;

    /** Fixes lambda and the step for the solutions that follow. */
    void prepare(double lambdaRe, double lambdaIm, double step) {
        halfStep = 0.5 * step;
        xRe = lambdaRe * halfStep;
        xIm = lambdaIm * halfStep;
        double squared = xRe * xRe + xIm * xIm;
        large = !(squared <= N * N || squared <= 2 * N * Math.abs(xRe));
        if (large) {
            prepareExponential(squared);
        } else {
            last = N + 8 + (int) (1.3 * Math.sqrt(squared));
            preparePivots();
        }
    }

    private void preparePivots() {
        double squareRe = xRe * xRe - xIm * xIm, squareIm = 2 * xRe * xIm;
        double nextRe = 1, nextIm = 0, afterRe = 1, afterIm = 0;
        for (int k = last; k >= 0; k--) {
            double re = nextRe + COUPLING[k] * (squareRe * afterRe - squareIm * afterIm);
            double im = nextIm + COUPLING[k] * (squareRe * afterIm + squareIm * afterRe);
            if (k == 0) {
                re -= xRe * nextRe - xIm * nextIm;
                im -= xRe * nextIm + xIm * nextRe;
            }
            double inverse = 1 / (re * re + im * im);
            tableRe[k] = inverse * (nextRe * re + nextIm * im);
            tableIm[k] = inverse * (nextIm * re - nextRe * im);
            afterRe = nextRe;
            afterIm = nextIm;
            nextRe = re;
            nextIm = im;
        }
    }

    private void prepareExponential(double squared) {
        double size = xRe < -25 ? 0 : Math.exp(2 * xRe);
        decayRe = size == 0 ? 0 : size * Math.cos(2 * xIm);
        decayIm = size == 0 ? 0 : size * Math.sin(2 * xIm);
        double inverseRe = xRe / squared, inverseIm = -xIm / squared;
        // The Bessel functions of orders -1 and 0, times exp(x).
        double beforeRe = 0.5 * ((decayRe + 1) * inverseRe - decayIm * inverseIm);
        double beforeIm = 0.5 * ((decayRe + 1) * inverseIm + decayIm * inverseRe);
        double re = beforeRe - inverseRe, im = beforeIm - inverseIm;
        missed = Math.abs(xRe) < 1e-6 ? 1 + 2 * xRe : (size * size - 1) / (4 * xRe);
        for (int k = 0; k < N; k++) {
            tableRe[k] = (2 * k + 1) * re;
            tableIm[k] = (2 * k + 1) * im;
            missed -= tableRe[k] * re + tableIm[k] * im;
            double nextRe = beforeRe - (tableRe[k] * inverseRe - tableIm[k] * inverseIm);
            double nextIm = beforeIm - (tableRe[k] * inverseIm + tableIm[k] * inverseRe);
            beforeRe = re;
            beforeIm = im;
            re = nextRe;
            im = nextIm;
        }
    }

    /** Solves for a complex g, given at the nodes. */
    void solve(double startRe, double startIm, double[] forcingRe, double[] forcingIm) {
        Legendre.toCoefficients(forcingRe, halfStep, gRe);
        Legendre.toCoefficients(forcingIm, halfStep, gIm);
        solve(startRe, startIm);
    }

    /** Solves for a real g and a real lambda. A solver that is used so must never be given a complex g. */
    void solve(double start, double[] forcing) {
        Legendre.toCoefficients(forcing, halfStep, gRe);
        solve(start, 0);
    }

    private void solve(double startRe, double startIm) {
        if (large) {
            solveLarge(startRe, startIm);
        } else {
            solveModerate(startRe, startIm);
        }
    }

    private void solveModerate(double startRe, double startIm) {
        double xr = xRe, xi = xIm;
        double re = 0, im = 0;
        for (int k = N; k >= 0; k--) {
            double belowRe = k == 0 ? startRe + gRe[0] : gRe[k - 1] * INVERSE_ODD[k - 1];
            double belowIm = k == 0 ? startIm + gIm[0] : gIm[k - 1] * INVERSE_ODD[k - 1];
            double above = INVERSE_ODD[k + 1];
            double ar = above * xr, ai = above * xi;
            double sumRe = (belowRe - above * gRe[k + 1]) - (ar * re - ai * im);
            double sumIm = (belowIm - above * gIm[k + 1]) - (ar * im + ai * re);
            re = tableRe[k] * sumRe - tableIm[k] * sumIm;
            im = tableRe[k] * sumIm + tableIm[k] * sumRe;
            zRe[k] = re;
            zIm[k] = im;
        }
        endRe = startRe + 2 * (xr * re - xi * im + gRe[0]);
        endIm = startIm + 2 * (xr * im + xi * re + gIm[0]);
        for (int k = 1; k <= N; k++) {
            double ratioRe = INVERSE_ODD[k - 1] * (tableRe[k] * xr - tableIm[k] * xi);
            double ratioIm = INVERSE_ODD[k - 1] * (tableRe[k] * xi + tableIm[k] * xr);
            double next = zRe[k] + (ratioRe * re - ratioIm * im);
            im = zIm[k] + (ratioRe * im + ratioIm * re);
            re = next;
            zRe[k] = re;
            zIm[k] = im;
        }
    }

    private void solveLarge(double startRe, double startIm) {
        double squared = xRe * xRe + xIm * xIm;
        double inverseRe = xRe / squared, inverseIm = -xIm / squared;
        // The sums of the polynomial's coefficients above k, of the other parity than k and of the same.
        double otherRe = 0, otherIm = 0, sameRe = 0, sameIm = 0;
        for (int k = N - 1; k >= 0; k--) {
            double dRe = (2 * k + 1) * otherRe - gRe[k], dIm = (2 * k + 1) * otherIm - gIm[k];
            double re = dRe * inverseRe - dIm * inverseIm, im = dRe * inverseIm + dIm * inverseRe;
            zRe[k] = re;
            zIm[k] = im;
            double sumRe = sameRe + re, sumIm = sameIm + im;
            sameRe = otherRe;
            sameIm = otherIm;
            otherRe = sumRe;
            otherIm = sumIm;
        }
        double cRe = startRe - (otherRe - sameRe), cIm = startIm - (otherIm - sameIm);
        freeRe = cRe;
        freeIm = cIm;
        endRe = otherRe + sameRe + (cRe * decayRe - cIm * decayIm);
        endIm = otherIm + sameIm + (cRe * decayIm + cIm * decayRe);
        for (int k = 0; k < N; k++) {
            zRe[k] += cRe * tableRe[k] - cIm * tableIm[k];
            zIm[k] += cRe * tableIm[k] + cIm * tableRe[k];
        }
    }

    /** Writes the real part of the projection at the nodes. */
    void realValues(double[] values) {
        Legendre.toValues(zRe, values);
    }

    void imaginaryValues(double[] values) {
        Legendre.toValues(zIm, values);
    }

    double meanRe() {
        return zRe[0];
    }

    double meanIm() {
        return zIm[0];
    }

    /** Returns the square of the error that z takes from the part of g that the nodes miss. */
    double errorSquared() {
        double tail =
                gRe[N - 1] * gRe[N - 1] + gIm[N - 1] * gIm[N - 1] + gRe[N - 2] * gRe[N - 2] + gIm[N - 2] * gIm[N - 2];
        return tail / Math.max(4 * N * N, xRe * xRe + xIm * xIm);
    }

    /** Returns the mean square over the step of z less its projection. */
    double unresolvedSquared() {
        if (large) {
            return transientSquared() * Math.max(missed, 0);
        }
        double squared = xRe * xRe + xIm * xIm;
        double term = zRe[N] * zRe[N] + zIm[N] * zIm[N];
        double sum = term * INVERSE_ODD[N];
        for (int k = N + 1; k <= last && term > 1e-3 * sum; k++) {
            double pivot = tableRe[k] * tableRe[k] + tableIm[k] * tableIm[k];
            term *= pivot * squared * INVERSE_ODD[k - 1] * INVERSE_ODD[k - 1];
            sum += term * INVERSE_ODD[k];
        }
        return sum;
    }

    /** Returns the square of the free motion at the start, if it is too quick for the nodes; otherwise zero. */
    double transientSquared() {
        return large ? freeRe * freeRe + freeIm * freeIm : 0;
    }

    /** Writes the real and imaginary parts of the exact solution at s, from -1 to 1. */
    void valueAt(double s, double[] value) {
        double[] p = new double[large ? N : last + 1];
        Legendre.polynomials(s, p);
        double sumRe = 0, sumIm = 0, re = 0, im = 0;
        if (large) {
            double size = Math.exp(xRe * (s + 1));
            double cos = size * Math.cos(xIm * (s + 1)), sin = size * Math.sin(xIm * (s + 1));
            for (int k = 0; k < N; k++) {
                cos -= tableRe[k] * p[k];
                sin -= tableIm[k] * p[k];
            }
            sumRe = freeRe * cos - freeIm * sin;
            sumIm = freeRe * sin + freeIm * cos;
        }
        for (int k = 0; k < p.length; k++) {
            if (k <= N) {
                re = zRe[k];
                im = zIm[k];
            } else {
                double ratioRe = INVERSE_ODD[k - 1] * (tableRe[k] * xRe - tableIm[k] * xIm);
                double ratioIm = INVERSE_ODD[k - 1] * (tableRe[k] * xIm + tableIm[k] * xRe);
                double next = ratioRe * re - ratioIm * im;
                im = ratioRe * im + ratioIm * re;
                re = next;
            }
            sumRe += re * p[k];
            sumIm += im * p[k];
        }
        value[0] = sumRe;
        value[1] = sumIm;
    }
}
