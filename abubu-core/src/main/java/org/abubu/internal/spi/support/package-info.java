/** Text and file helpers that every module shares. No promise to users. */
@NullMarked
package org.abubu.internal.spi.support;

import org.jspecify.annotations.NullMarked;
