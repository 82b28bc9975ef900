package org.viscotide.rheology;

import java.util.Optional;
import org.hipparchus.complex.Complex;

/**
 * A body's linear, isotropic response to a tide: its Love numbers as functions of frequency.
 *
 * <p>Implementations are immutable. The two abstract methods are all that a new rheology needs.
 */
public interface Rheology {

    /** The highest multipole degree supported. */
    int DEGREE_LIMIT = 20;

    /** Returns the highest degree that responds, from 2 to {@link #DEGREE_LIMIT}. */
    int maxDegree();

    /**
     * Returns k_l(nu). A lagging body has a negative imaginary part at a positive frequency, and k_l(-nu) is the
     * conjugate of k_l(nu).
     *
     * @param degree l, from 2 to {@link #maxDegree()}
     * @param frequency nu in rad/s, of either sign or zero
     */
    Complex loveNumber(int degree, double frequency);

    /** Returns the static Love number k_l^0. */
    default double fluidLoveNumber(int degree) {
        return loveNumber(degree, 0).getReal();
    }

    /** Returns the same response as a finite sum of relaxation modes, if it is exactly one. */
    default Optional<RelaxationModes> modes() {
        return Optional.empty();
    }
}
