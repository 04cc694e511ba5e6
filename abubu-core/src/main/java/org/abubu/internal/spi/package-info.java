/** What the project's other modules need from inside core. No promise to users. */
@NullMarked
package org.abubu.internal.spi;

import org.jspecify.annotations.NullMarked;
