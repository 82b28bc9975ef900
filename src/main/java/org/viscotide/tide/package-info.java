/** Bodies that deform, and what they start from. All quantities are in SI units and radians. */
@NullMarked
package org.viscotide.tide;

import org.jspecify.annotations.NullMarked;
