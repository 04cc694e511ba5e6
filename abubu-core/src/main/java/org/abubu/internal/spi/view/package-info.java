/** What the project's other packages need from inside {@code org.abubu.view}. No promise to users. */
@NullMarked
package org.abubu.internal.spi.view;

import org.jspecify.annotations.NullMarked;
