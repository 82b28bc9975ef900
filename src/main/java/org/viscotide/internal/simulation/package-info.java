/** Scenario in, samples and events out. Not part of the API. */
@NullMarked
package org.viscotide.internal.simulation;

import org.jspecify.annotations.NullMarked;
