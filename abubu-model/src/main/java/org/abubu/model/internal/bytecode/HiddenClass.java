package org.abubu.model.internal.bytecode;

import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A generated class that implements one interface. The JVM unloads it once its instance is no longer used. */
public final class HiddenClass<T> {
    private static final String OBJECT = "java/lang/Object";

    private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final MethodHandles.Lookup home;
    private final Class<T> face;
    /** The name by which the class's own code refers to it. */
    public final String path;

    /** @param home a lookup of a class in the interface's package */
    public HiddenClass(MethodHandles.Lookup home, Class<T> face, String name) {
        this.home = home;
        this.face = face;
        path = face.getPackageName().replace('.', '/') + "/" + name;
        type.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_PUBLIC, path, null, OBJECT, new String[] {
            Type.getInternalName(face)
        });
        MethodVisitor constructor = method("<init>", "()V");
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
    }

    public MethodVisitor method(String name, String descriptor) {
        return type.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null);
    }

    /** Gives the class static final fields of one type. By name, each value writes the code that pushes a field's value. */
    public void constants(Type kind, Map<String, Consumer<MethodVisitor>> values) {
        MethodVisitor start = type.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
        values.forEach((name, value) -> {
            type.visitField(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, name, kind.getDescriptor(), null, null);
            value.accept(start);
            start.visitFieldInsn(Opcodes.PUTSTATIC, path, name, kind.getDescriptor());
        });
        start.visitInsn(Opcodes.RETURN);
        start.visitMaxs(0, 0);
    }

    byte[] bytes() {
        return type.toByteArray();
    }

    /** Loads the class, and returns an instance. */
    public T define() {
        try {
            return home.defineHiddenClass(bytes(), true)
                    .lookupClass()
                    .asSubclass(face)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a compiled model could not be loaded", e);
        }
    }
}
