package org.viscotide.tide.internal;

import org.viscotide.tide.internal.Deformation.Mode;

/**
 * The energy and dissipation of one body, from a kernel whose stages have run.
 *
 * <p>With s_j = z^nu_j / k^0 and weights w_j, in units of G m^2 / R, the stored energy is (k_inf |z*|^2 + sum w_j
 * |s_j|^2) / 2 and the heating is sum w_j |z* - s_j|^2 / tau_j. Norms run over m = -l to l.
 */
public final class Energetics {

    private Energetics() {}

    /** Returns what turns the square of row k of a mode's lag k^0 z* - z^nu into heating in W. */
    public static double heatingFactor(Deformation deformation, Mode mode, int k) {
        return mode.love() == 0
                ? 0
                : multiplicity(k) * deformation.energyScale * mode.share() * mode.rate() / mode.love();
    }

    private static double multiplicity(int k) {
        return k == 0 ? 1 : 2;
    }

    /** Returns the heating in W in one column. */
    public static double heating(BodyKernel kernel, int i) {
        double sum = 0;
        for (Mode mode : kernel.deformation.modes) {
            for (int k = 0; k <= 2 * mode.degree(); k++) {
                double forcing = kernel.forcing[Deformation.shapeRow(mode.degree()) + k][i];
                double lag = mode.love() * forcing - kernel.state[mode.row() + k][i];
                sum += heatingFactor(kernel.deformation, mode, k) * lag * lag;
            }
        }
        return sum;
    }

    /**
     * Returns the power in W that l = C omega fails to conserve. That model lets the spin raise a bulge but not feel
     * it in its inertia.
     */
    public static double inertiaPower(BodyKernel kernel, int i) {
        Deformation deformation = kernel.deformation;
        if (deformation.deformedInertia || deformation.centrifugal == 0) {
            return 0;
        }
        return -2
                * Quadrupole.form(kernel.shape, kernel.omega, kernel.rate, i)
                / (3 * deformation.body.momentOfInertia());
    }

    /** Returns the energy in J of the rotation, of the deformation, and of the shape in the tidal field. */
    static double energy(BodyKernel kernel) {
        Deformation deformation = kernel.deformation;
        double rotation = 0;
        for (int k = 0; k < 3; k++) {
            rotation += 0.5 * kernel.omega[k][0] * kernel.state[k][0];
        }
        // With l = C omega the bulge is not in the rotational energy, so it counts as part of the field.
        double[][] field = deformation.deformedInertia ? kernel.tide : kernel.forcing;
        double sum = 0;
        for (int l = 2; l <= deformation.maxDegree; l++) {
            for (int k = 0; k <= 2 * l; k++) {
                int row = Deformation.shapeRow(l) + k;
                double forcing = kernel.forcing[row][0];
                sum += multiplicity(k)
                        * (0.5 * deformation.elastic(l) * forcing * forcing - kernel.shape[row][0] * field[row][0]);
            }
        }
        for (Mode mode : deformation.modes) {
            for (int k = 0; mode.love() != 0 && k <= 2 * mode.degree(); k++) {
                double z = kernel.state[mode.row() + k][0];
                sum += multiplicity(k) * 0.5 * mode.share() * z * z / mode.love();
            }
        }
        return rotation + deformation.energyScale * sum;
    }
}
