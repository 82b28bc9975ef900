package org.viscotide.tide.internal;

import java.util.List;

/**
 * The constants of a {@link Deformation} that may carry derivatives.
 *
 * @param elastic k_inf, from degree 2 up to the deformation's highest
 * @param modes one for each of the deformation's
 */
public record FieldResponse<T>(List<T> elastic, List<Mode<T>> modes) {

    /** As {@link Deformation.Mode}. */
    public record Mode<T>(T share, T love, T rate) {}
}
