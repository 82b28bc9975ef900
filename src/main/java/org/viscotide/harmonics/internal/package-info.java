/** Harmonics on plain arrays. Not part of the API. */
@NullMarked
package org.viscotide.harmonics.internal;

import org.jspecify.annotations.NullMarked;
