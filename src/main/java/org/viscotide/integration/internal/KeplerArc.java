package org.viscotide.integration.internal;

import static org.viscotide.integration.internal.Legendre.N;

/**
 * A Keplerian orbit at the nodes of one step, and the variation of its constants.
 *
 * <p>The true motion is the arc plus Phi(t) c(t), where Phi is the arc's state transition matrix. Then c' = Phi^-1 (0,
 * a), where a is the perturbation plus what Kepler's force has beyond its linear term. Nothing is approximated, and
 * c' hardly depends on c, so that one or two passes find it. Phi is symplectic, so its position rows give Phi^-1 (0, a).
 */
final class KeplerArc {

    /** The start, and the point that ends the step. */
    final KeplerPoint end = new KeplerPoint();

    /** The position, with the variation. */
    final double[][] position = new double[3][N];

    /** Kepler's acceleration beyond its linear term in the variation. */
    final double[][] remainder = new double[3][N];

    /** 1 / r on the arc itself. */
    final double[] inverseDistance = new double[N];

    private final double[] anomaly = new double[N];
    private final double[] stumpff4 = new double[N];
    private final double[] stumpff5 = new double[N];

    /** f and g, then their derivatives with respect to |r0|, sigma and beta. */
    private final double[][] lagrange = new double[8][N];

    /**
     * Lays the nodes of a step from the start that {@link #end} has begun, with no variation.
     *
     * @param bendLimit from {@link #bendLimit}
     * @return false if the step is too long for that
     */
    boolean lay(double step, double bendLimit) {
        end.moveTo(step);
        if (!(Math.abs(end.beta) * end.s * end.s <= KeplerPoint.SERIES_LIMIT)) {
            return false;
        }
        guessAnomalies(0.5 * step);
        double bend = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < 8; pass++) {
            // The functions that the last pass carried along err far less than its anomalies did.
            if (!(bend < 8 * bendLimit)) {
                evaluateSeries();
            }
            bend = refineAnomalies(0.5 * step);
            if (bend < bendLimit) {
                differentiate();
                return true;
            }
        }
        return false;
    }

    /** Returns the largest last correction, squared, that leaves nodes with about a given relative accuracy. */
    static double bendLimit(double accuracy) {
        return 0.5 * Math.pow(accuracy, 0.4);
    }

    private void evaluateSeries() {
        double beta = end.beta;
        for (int i = 0; i < N; i++) {
            double s = anomaly[i], s2 = s * s;
            stumpff4[i] = s2 * s2 * KeplerPoint.c4(beta * s2);
            stumpff5[i] = s2 * s2 * s * KeplerPoint.c5(beta * s2);
        }
    }

    /** Hermite's quintic through s and its first two derivatives at both ends. */
    private void guessAnomalies(double half) {
        double rate0 = half / end.distance0, rate1 = half / end.distance;
        double curve0 = -end.sigma * rate0 * rate0 / end.distance0,
                curve1 = -end.slope() * rate1 * rate1 / end.distance;
        double middle = 0.5 * end.s, rateSum = 0.5 * (rate1 + rate0), rateGap = 0.5 * (rate1 - rate0);
        double c4 = 0.125 * (0.5 * (curve1 + curve0) - rateGap);
        double c2 = 0.5 * rateGap - 2 * c4;
        double c0 = middle - c2 - c4;
        double c5 = 0.125 * (0.5 * (curve1 - curve0) - 3 * (rateSum - middle));
        double c3 = 0.5 * (rateSum - middle) - 2 * c5;
        double c1 = middle - c3 - c5;
        for (int i = 0; i < N; i++) {
            double x = Legendre.NODES[i];
            anomaly[i] = c0 + x * (c1 + x * (c2 + x * (c3 + x * (c4 + x * c5))));
        }
    }

    /** Solves Kepler's equation to fourth order from the present anomalies, and returns a bound on how far they moved. */
    private double refineAnomalies(double half) {
        double r0 = end.distance0, sigma = end.sigma, beta = end.beta, mu = end.mu, excess = mu - beta * r0;
        double bend = 0;
        for (int i = 0; i < N; i++) {
            double s = anomaly[i], g4 = stumpff4[i], g5 = stumpff5[i];
            double g3 = s * s * s * (1.0 / 6) - beta * g5, g2 = 0.5 * s * s - beta * g4;
            double g1 = s - beta * g3, g0 = 1 - beta * g2;
            double inverse = 1 / (r0 + sigma * g1 + excess * g2);
            double u = (half * (1 + Legendre.NODES[i]) - (r0 * g1 + sigma * g2 + mu * g3)) * inverse;
            double a2 = 0.5 * (sigma * g0 + excess * g1) * inverse, a3 = (mu * inverse - beta) * (1.0 / 6);
            double d = KeplerPoint.reverse(u, a2, a3, -beta * a2 * (1.0 / 12));
            double d2 = 0.5 * d * d, d3 = d2 * d * (1.0 / 3), d4 = d2 * d2 * (1.0 / 6);
            anomaly[i] = s + d;
            stumpff4[i] = g4 + (g3 * d + g2 * d2 + (g1 * d3 + g0 * d4));
            stumpff5[i] = g5 + (g4 * d + g3 * d2 + (g2 * d3 + g1 * d4));
            bend += u * u * (a2 * a2 + Math.abs(a3) + 0.1 * Math.abs(beta));
        }
        return 0.25 * bend;
    }

    private void differentiate() {
        double r0 = end.distance0, sigma = end.sigma, beta = end.beta, mu = end.mu, excess = mu - beta * r0;
        double depth = mu / r0, inverse0 = 1 / r0;
        double[] f = lagrange[0], f1 = lagrange[1], f2 = lagrange[2], f3 = lagrange[3];
        double[] g = lagrange[4], h1 = lagrange[5], h2 = lagrange[6], h3 = lagrange[7];
        for (int i = 0; i < N; i++) {
            double s = anomaly[i], g4 = stumpff4[i], g5 = stumpff5[i];
            double g3 = s * s * s * (1.0 / 6) - beta * g5, g2 = 0.5 * s * s - beta * g4, g1 = s - beta * g3;
            double inverse = 1 / (r0 + sigma * g1 + excess * g2);
            double d2 = g4 - 0.5 * s * g3, d3 = 1.5 * g5 - 0.5 * s * g4;
            double delay = 0.5 * r0 * (g3 - s * g2) + sigma * d2 + mu * d3;
            double fSpeed = depth * g1 * inverse, gSpeed = mu * g2 * inverse;
            inverseDistance[i] = inverse;
            f[i] = 1 - depth * g2;
            f1[i] = fSpeed * g1 + depth * g2 * inverse0;
            f2[i] = fSpeed * g2;
            f3[i] = fSpeed * delay - depth * d2;
            g[i] = r0 * g1 + sigma * g2;
            h1[i] = gSpeed * g1;
            h2[i] = gSpeed * g2;
            h3[i] = gSpeed * delay - mu * d3;
        }
        for (int k = 0; k < 3; k++) {
            double r = end.start[k], v = end.start[3 + k];
            double[] x = position[k], extra = remainder[k];
            for (int i = 0; i < N; i++) {
                x[i] = f[i] * r + g[i] * v;
                extra[i] = 0;
            }
        }
    }

    /** Writes the six rows of c' for an acceleration. */
    void variationRate(double[][] acceleration, double[][] rate) {
        double[] p = end.start;
        double rx = p[0], ry = p[1], rz = p[2], vx = p[3], vy = p[4], vz = p[5];
        double inverse0 = 1 / end.distance0, field = 2 * end.mu * inverse0 * inverse0;
        double[] f = lagrange[0], f1 = lagrange[1], f2 = lagrange[2], f3 = lagrange[3];
        double[] g = lagrange[4], h1 = lagrange[5], h2 = lagrange[6], h3 = lagrange[7];
        double[] ax = acceleration[0], ay = acceleration[1], az = acceleration[2];
        double[] c0 = rate[0], c1 = rate[1], c2 = rate[2], c3 = rate[3], c4 = rate[4], c5 = rate[5];
        for (int i = 0; i < N; i++) {
            double x = ax[i], y = ay[i], z = az[i];
            double a = rx * x + ry * y + rz * z, b = vx * x + vy * y + vz * z;
            double q2 = f2[i] * a + h2[i] * b, q3 = f3[i] * a + h3[i] * b;
            double q1 = (f1[i] * a + h1[i] * b - field * q3) * inverse0;
            double fi = f[i], gi = g[i], twice = 2 * q3;
            c0[i] = twice * vx - gi * x - q2 * rx;
            c1[i] = twice * vy - gi * y - q2 * ry;
            c2[i] = twice * vz - gi * z - q2 * rz;
            c3[i] = fi * x + q1 * rx + q2 * vx;
            c4[i] = fi * y + q1 * ry + q2 * vy;
            c5[i] = fi * z + q1 * rz + q2 * vz;
        }
    }

    /** Sets the position and the remainder for the six rows of c. */
    void vary(double[][] c) {
        double[] p = end.start;
        double rx = p[0], ry = p[1], rz = p[2], vx = p[3], vy = p[4], vz = p[5];
        double inverse0 = 1 / end.distance0, field = 2 * end.mu * inverse0 * inverse0;
        double[] f = lagrange[0], f1 = lagrange[1], f2 = lagrange[2], f3 = lagrange[3];
        double[] g = lagrange[4], h1 = lagrange[5], h2 = lagrange[6], h3 = lagrange[7];
        double[] c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3], c4 = c[4], c5 = c[5];
        double[] dx = remainder[0], dy = remainder[1], dz = remainder[2];
        for (int i = 0; i < N; i++) {
            double x = c0[i], y = c1[i], z = c2[i], u = c3[i], v = c4[i], w = c5[i];
            double p1 = (rx * x + ry * y + rz * z) * inverse0;
            double p2 = (vx * x + vy * y + vz * z) + (rx * u + ry * v + rz * w);
            double p3 = -field * p1 - 2 * (vx * u + vy * v + vz * w);
            double df = f1[i] * p1 + f2[i] * p2 + f3[i] * p3, dg = h1[i] * p1 + h2[i] * p2 + h3[i] * p3;
            double fi = f[i], gi = g[i];
            dx[i] = (fi * x + gi * u) + (df * rx + dg * vx);
            dy[i] = (fi * y + gi * v) + (df * ry + dg * vy);
            dz[i] = (fi * z + gi * w) + (df * rz + dg * vz);
        }
        displace();
    }

    /** Takes the displacement from the rows of the remainder, and replaces it there. */
    private void displace() {
        double[] p = end.start;
        double rx = p[0], ry = p[1], rz = p[2], vx = p[3], vy = p[4], vz = p[5], mu = end.mu;
        double[] f = lagrange[0], g = lagrange[4];
        double[] px = position[0], py = position[1], pz = position[2];
        double[] ex = remainder[0], ey = remainder[1], ez = remainder[2];
        for (int i = 0; i < N; i++) {
            double x = f[i] * rx + g[i] * vx, y = f[i] * ry + g[i] * vy, z = f[i] * rz + g[i] * vz;
            double dx = ex[i], dy = ey[i], dz = ez[i];
            double inverse = inverseDistance[i], inverse2 = inverse * inverse;
            double square = (dx * dx + dy * dy + dz * dz) * inverse2;
            double u = 2 * (x * dx + y * dy + z * dz) * inverse2 + square;
            // (1 + u)^(-3/2) - 1 + 3 u / 2, without the cancellation.
            double beyond = Math.abs(u) < 1e-3
                    ? u * u * (1.875 - u * (2.1875 - u * (2.4609375 - u * 2.70703125)))
                    : 1 / ((1 + u) * Math.sqrt(1 + u)) - 1 + 1.5 * u;
            double field = mu * inverse * inverse2;
            double along = field * (1.5 * square - beyond), across = field * (1.5 * u - beyond);
            px[i] = x + dx;
            py[i] = y + dy;
            pz[i] = z + dz;
            ex[i] = along * x + across * dx;
            ey[i] = along * y + across * dy;
            ez[i] = along * z + across * dz;
        }
    }

    /** Puts a point that has this arc's start at a node. */
    void placeAt(int i, KeplerPoint point) {
        double s = anomaly[i];
        point.s = s;
        point.g4 = stumpff4[i];
        point.g5 = stumpff5[i];
        point.g3 = s * s * s * (1.0 / 6) - end.beta * point.g5;
        point.g2 = 0.5 * s * s - end.beta * point.g4;
        point.g1 = s - end.beta * point.g3;
        point.distance = 1 / inverseDistance[i];
    }
}
