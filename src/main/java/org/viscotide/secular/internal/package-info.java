/** The sums and the integrator behind the secular theory. Not part of the API. */
@NullMarked
package org.viscotide.secular.internal;

import org.jspecify.annotations.NullMarked;
