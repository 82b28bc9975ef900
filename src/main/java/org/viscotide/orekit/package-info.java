/** Tides inside Orekit's numerical propagator. Start at {@link org.viscotide.orekit.Tides}. */
@NullMarked
package org.viscotide.orekit;

import org.jspecify.annotations.NullMarked;
