/** Viscoelastic tides for Orekit. Start at {@code org.viscotide.orekit.Tides}. */
@NullMarked
package org.viscotide;

import org.jspecify.annotations.NullMarked;
