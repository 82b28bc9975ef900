/** Spherical harmonics, their rotations, and the Fourier series of Keplerian motion. */
@NullMarked
package org.viscotide.harmonics;

import org.jspecify.annotations.NullMarked;
