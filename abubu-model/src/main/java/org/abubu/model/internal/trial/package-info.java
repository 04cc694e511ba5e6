/** Short runs on the host that show how well a fixed step and a grid's spacing suit a cardiac model. */
@NullMarked
package org.abubu.model.internal.trial;

import org.jspecify.annotations.NullMarked;
