/** H.264 in an MP4 file, through JCodec. */
@NullMarked
package org.abubu.plot.internal.video;

import org.jspecify.annotations.NullMarked;
