/** Works out a run's starting values, and folds the current parameters into its equations. */
@NullMarked
package org.abubu.model.internal.start;

import org.jspecify.annotations.NullMarked;
