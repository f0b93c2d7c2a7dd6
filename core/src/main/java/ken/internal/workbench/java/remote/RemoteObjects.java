package ken.internal.workbench.java.remote;

import java.io.Serializable;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import ken.api.Session;
import org.jspecify.annotations.Nullable;

/**
 * The objects that stay where they were made: all that implement an interface of {@code ken.api}.
 * The other process gets a proxy with the same interfaces.
 */
final class RemoteObjects {
  /** A call of a method on {@code target}, which is a proxy until it has crossed. */
  record Invocation(
      Object target,
      Class<?> owner,
      String name,
      List<Class<?>> parameters,
      List<@Nullable Object> arguments)
      implements Serializable {}

  /** Makes a call in the other process, and throws what it throws. */
  interface Caller {
    @Nullable Object call(Invocation invocation) throws Throwable;
  }

  private record Lent(long id, List<Class<?>> interfaces) implements Serializable {}

  private record Returned(long id) implements Serializable {}

  private static final long ROOT = 0;
  private static final long CLEANER_PATIENCE_SECONDS = 10;
  private static final Cleaner CLEANER = Cleaner.create();
  private static final ClassValue<List<Class<?>>> API_INTERFACES =
      new ClassValue<>() {
        @Override
        protected List<Class<?>> computeValue(Class<?> type) {
          Set<Class<?>> found = new LinkedHashSet<>();
          if (type.isInterface()
              && Modifier.isPublic(type.getModifiers())
              && type.getPackageName().equals(Session.class.getPackageName())) {
            found.add(type);
          }
          for (Class<?> above : type.getInterfaces()) {
            found.addAll(get(above));
          }
          if (type.getSuperclass() != null) {
            found.addAll(get(type.getSuperclass()));
          }
          return List.copyOf(found);
        }
      };

  private final Map<Long, Object> lent = new ConcurrentHashMap<>();
  private final AtomicLong lastId = new AtomicLong(ROOT);
  private final Caller caller;
  private final LongConsumer onGarbage;

  RemoteObjects(Caller caller, LongConsumer onGarbage) {
    this.caller = caller;
    this.onGarbage = onGarbage;
  }

  void offer(Object root) {
    lent.put(ROOT, root);
  }

  <T> T offered(Class<T> type) {
    return type.cast(proxy(new Lent(ROOT, List.of(type))));
  }

  void release(long id) {
    lent.remove(id);
  }

  void releaseAll() {
    lent.clear();
  }

  /** Returns when all proxies that are garbage have been reported, or if Java will not collect. */
  static void collect() throws InterruptedException {
    // The cleaner keeps no order within one collection, but ends it before the next one's.
    for (int round = 0; round < 2; round++) {
      Semaphore reached = new Semaphore(0);
      CLEANER.register(new Object(), reached::release);
      System.gc();
      if (!reached.tryAcquire(CLEANER_PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        return;
      }
    }
  }

  /** What crosses in place of a value. */
  Object outgoing(Object value) {
    Stub stub = stubOf(value);
    if (stub != null) {
      return new Returned(stub.id);
    }
    List<Class<?>> interfaces = API_INTERFACES.get(value.getClass());
    if (interfaces.isEmpty() || value instanceof Enum<?>) {
      return value;
    }
    long id = lastId.incrementAndGet();
    lent.put(id, value);
    return new Lent(id, interfaces);
  }

  /** What a value that has crossed stands for. */
  Object incoming(Object value) {
    if (value instanceof Lent other) {
      Object proxy = proxy(other);
      CLEANER.register(proxy, () -> onGarbage.accept(other.id()));
      return proxy;
    }
    return value instanceof Returned own ? Objects.requireNonNull(lent.get(own.id())) : value;
  }

  private Object proxy(Lent other) {
    return Proxy.newProxyInstance(
        RemoteObjects.class.getClassLoader(),
        other.interfaces().toArray(Class<?>[]::new),
        new Stub(other.id()));
  }

  private static @Nullable Stub stubOf(@Nullable Object value) {
    return value != null
            && Proxy.isProxyClass(value.getClass())
            && Proxy.getInvocationHandler(value) instanceof Stub stub
        ? stub
        : null;
  }

  private final class Stub implements InvocationHandler {
    private final long id;
    private final Map<Method, Object> remembered = new ConcurrentHashMap<>();

    Stub(long id) {
      this.id = id;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given)
        throws Throwable {
      List<@Nullable Object> arguments =
          given == null ? List.of() : new ArrayList<>(Arrays.asList(given));
      if (method.getDeclaringClass() == Object.class
          && method.getName().equals("equals")
          && stubOf(arguments.get(0)) == null) {
        Object other = arguments.get(0);
        if (other == null || API_INTERFACES.get(other.getClass()).isEmpty()) {
          return false;
        }
      }
      Object value = remembered.get(method);
      if (value == null) {
        try {
          value =
              caller.call(
                  new Invocation(
                      proxy,
                      method.getDeclaringClass(),
                      method.getName(),
                      List.of(method.getParameterTypes()),
                      arguments));
        } finally {
          // The objects must not be released while the call that names them is on its way.
          Reference.reachabilityFence(proxy);
          Reference.reachabilityFence(arguments);
        }
      }
      // Answers and their parts never change, so each is asked for once.
      if (value != null && arguments.isEmpty() && id != ROOT && !(proxy instanceof Session)) {
        remembered.put(method, value);
      }
      return value;
    }
  }
}
