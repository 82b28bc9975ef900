/** Scenarios made from catalogues and from the input of other codes. Not part of the API. */
@NullMarked
package org.viscotide.internal.scenario.importer;

import org.jspecify.annotations.NullMarked;
