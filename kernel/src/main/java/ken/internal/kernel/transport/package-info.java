/** Carries ZeroMQ messages between the kernel and its clients, over TCP or ipc. Internal. */
@NullMarked
package ken.internal.kernel.transport;

import org.jspecify.annotations.NullMarked;
