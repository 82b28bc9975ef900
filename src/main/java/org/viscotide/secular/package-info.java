/** Tides averaged over the orbit: rates, spin equilibria and long-term evolution (section 5 of the paper). */
@NullMarked
package org.viscotide.secular;

import org.jspecify.annotations.NullMarked;
