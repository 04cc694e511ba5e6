/** Short runs on the host that show how well a fixed step and a grid's spacing suit a cardiac model. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.trial;
