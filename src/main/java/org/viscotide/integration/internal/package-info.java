/** Exponential collocation about Keplerian arcs. Not part of the API. */
@NullMarked
package org.viscotide.integration.internal;

import org.jspecify.annotations.NullMarked;
