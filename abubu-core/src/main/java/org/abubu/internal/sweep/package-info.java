/** What a sweep is to compute, and the records in which its workers hand results to its folder. */
@NullMarked
package org.abubu.internal.sweep;

import org.jspecify.annotations.NullMarked;
