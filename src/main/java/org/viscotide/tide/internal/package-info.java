/** The tidal equations on plain arrays. Not part of the API. */
@NullMarked
package org.viscotide.tide.internal;

import org.jspecify.annotations.NullMarked;
