package org.viscotide.secular.internal;

import org.viscotide.harmonics.internal.HansenTransform;

/**
 * The Hansen coefficients that the tidal sums need at one eccentricity: X_{m+q}^{-(l+1),m} for each degree l and each
 * order m >= 0 of the parity of l. It holds Y_q = (X_{m+q} - [q = 0]) / e, which is regular at e = 0.
 */
public final class HansenTable {

    /** Stands for e = 0, where Y_q is a limit. */
    private static final double TINY = 1e-100;

    private final double e;
    private final int[][] first;
    private final double[][][] values;

    private HansenTable(double e, int[][] first, double[][][] values) {
        this.e = e;
        this.first = first;
        this.values = values;
    }

    /** Returns the table whose series end where they fall below a fraction of their largest term. */
    public static HansenTable of(int maxDegree, double e, double tolerance) {
        double positive = Math.max(e, TINY);
        int reach = HansenTransform.reach(-maxDegree - 1, maxDegree, positive, tolerance);
        HansenTransform transform = new HansenTransform(positive, reach);
        int[][] first = new int[maxDegree + 1][];
        double[][][] values = new double[maxDegree + 1][][];
        for (int l = 2; l <= maxDegree; l++) {
            first[l] = new int[l / 2 + 1];
            values[l] = new double[l / 2 + 1][];
            for (int m = l % 2; m <= l; m += 2) {
                double[] all = transform.departures(-l - 1, m, reach);
                double floor = 0;
                for (double value : all) {
                    floor = Math.max(floor, tolerance * Math.abs(value));
                }
                int low = -reach;
                int high = reach;
                while (low < -1 && Math.abs(all[reach + low]) < floor) {
                    low++;
                }
                while (high > 1 && Math.abs(all[reach + high]) < floor) {
                    high--;
                }
                first[l][m / 2] = low;
                values[l][m / 2] = slice(all, reach + low, high - low + 1, positive);
            }
        }
        return new HansenTable(e, first, values);
    }

    /** Returns the table of degree 2 to second order in e, from the paper's section on quasi-circular orbits. */
    public static HansenTable secondOrder(double e) {
        double[] zonal = {2.25 * e, 1.5, 1.5 * e, 1.5, 2.25 * e};
        double[] sectoral = {-0.5, -2.5 * e, 3.5, 8.5 * e};
        return new HansenTable(e, new int[][] {{}, {}, {-2, -1}}, new double[][][] {{}, {}, {zonal, sectoral}});
    }

    /** Returns the table of a lower eccentricity, above zero, with the same terms as this one. */
    HansenTable withSameTerms(double lower) {
        int reach = reach();
        HansenTransform transform = new HansenTransform(lower, reach);
        double[][][] other = new double[values.length][][];
        for (int l = 2; l < values.length; l++) {
            other[l] = new double[values[l].length][];
            for (int m = l % 2; m <= l; m += 2) {
                double[] all = transform.departures(-l - 1, m, reach);
                other[l][m / 2] = slice(all, reach + first(l, m), series(l, m).length, lower);
            }
        }
        return new HansenTable(lower, first, other);
    }

    /** Returns the table at e as a weighted sum of tables with the same terms. */
    static HansenTable blend(double e, HansenTable[] tables, double[] weights) {
        double[][][] shape = tables[0].values;
        double[][][] blended = new double[shape.length][][];
        for (int l = 2; l < shape.length; l++) {
            blended[l] = new double[shape[l].length][];
            for (int s = 0; s < shape[l].length; s++) {
                double[] sum = new double[shape[l][s].length];
                for (int node = 0; node < tables.length; node++) {
                    addScaled(sum, weights[node], tables[node].values[l][s]);
                }
                blended[l][s] = sum;
            }
        }
        return new HansenTable(e, tables[0].first, blended);
    }

    private static void addScaled(double[] sum, double weight, double[] terms) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * terms[i];
        }
    }

    private static double[] slice(double[] all, int from, int length, double e) {
        double[] kept = new double[length];
        for (int i = 0; i < length; i++) {
            kept[i] = all[from + i] / e;
        }
        return kept;
    }

    /** Returns e. */
    public double eccentricity() {
        return e;
    }

    /** Returns the highest degree held. */
    public int maxDegree() {
        return values.length - 1;
    }

    /** Returns the q of the first term of a series. */
    int first(int l, int m) {
        return first[l][m / 2];
    }

    /** Returns Y_q, from the first q up. */
    double[] series(int l, int m) {
        return values[l][m / 2];
    }

    /** Returns X_p^{-(l+1),m} for an order of either sign. */
    double coefficient(int l, int m, long p) {
        long q = m < 0 ? m - p : p - m;
        double[] series = series(l, Math.abs(m));
        long at = q - first(l, Math.abs(m));
        return at < 0 || at >= series.length ? 0 : e * series[(int) at] + (q == 0 ? 1 : 0);
    }

    /** Returns the largest |p| of degree l. */
    int reach(int l) {
        int reach = 0;
        for (int m = l % 2; m <= l; m += 2) {
            reach = Math.max(reach, m + Math.max(-first(l, m), first(l, m) + series(l, m).length - 1));
        }
        return reach;
    }

    /** Returns the largest |p| of any degree. */
    public int reach() {
        int reach = 0;
        for (int l = 2; l < values.length; l++) {
            reach = Math.max(reach, reach(l));
        }
        return reach;
    }

    /** Returns the number of coefficients held. */
    long size() {
        long size = 0;
        for (int l = 2; l < values.length; l++) {
            for (double[] series : values[l]) {
                size += series.length;
            }
        }
        return size;
    }
}
