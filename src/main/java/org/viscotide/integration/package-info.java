/** Hipparchus integrators that keep the spin and the deformation under error control. */
@NullMarked
package org.viscotide.integration;

import org.jspecify.annotations.NullMarked;
