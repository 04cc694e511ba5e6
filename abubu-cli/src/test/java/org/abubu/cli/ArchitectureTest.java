package org.abubu.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.abubu.AbubuException;
import org.abubu.cli.internal.gallery.Gallery;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(location -> isMainCode(location.asURI().toString()))
            .importPackages("org.abubu");

    private static final List<String> PUBLIC_PACKAGES =
            List.of("org.abubu", "org.abubu.sim", "org.abubu.view", "org.abubu.plot", "org.abubu.model");

    private static boolean isMainCode(String classFile) {
        String source = classFile.replaceFirst(".*/(org/abubu/[^$.]*).*", "src/main/java/$1.java");
        return Stream.of("core", "model", "plot", "examples", "cli")
                .anyMatch(module ->
                        Files.exists(Outside.root().resolve("abubu-" + module).resolve(source)));
    }

    @Test
    void allElseIsInternal() {
        classes()
                .that()
                .resideOutsideOfPackages("..internal..", "org.abubu.examples..")
                .should()
                .resideInAnyPackage(PUBLIC_PACKAGES.toArray(String[]::new))
                .check(ALL);
    }

    @Test
    void onlyInternalPackagesCallOpenGl() {
        noClasses()
                .that(not(resideInAPackage("..internal..")).or(resideInAPackage("org.abubu.examples..")))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.lwjgl..")
                .check(ALL);
    }

    @Test
    void plotAndModelReachIntoCoreOnlyThroughTheSpi() {
        noClasses()
                .that()
                .resideInAnyPackage("org.abubu.plot..", "org.abubu.model..")
                .should()
                .dependOnClassesThat(
                        resideInAPackage("org.abubu.internal..").and(not(resideInAPackage("org.abubu.internal.spi.."))))
                .check(ALL);
    }

    @Test
    void theCommandUsesOnlyThePublicApiAndTheHelpersForMessagesAndFiles() {
        noClasses()
                .that(resideInAPackage("org.abubu.cli.."))
                .should()
                .dependOnClassesThat(resideInAPackage("org.abubu..internal..")
                        .and(not(resideInAPackage("org.abubu.cli..")))
                        .and(not(resideInAPackage("org.abubu.internal.spi.support"))))
                .check(ALL);
    }

    @Test
    void examplesUseOnlyThePublicApi() {
        noClasses()
                .that(resideInAPackage("org.abubu.examples.."))
                .should()
                .dependOnClassesThat(resideInAPackage("org.abubu..internal.."))
                .check(ALL);
    }

    /** The engines of the large fractals are in packages one level further down. */
    @Test
    void eachClassOfAnExamplePackageIsAProgramThatAbubuNewOffers() {
        List<Class<?>> programs = ALL.stream()
                .filter(type -> type.getPackageName().matches("org\\.abubu\\.examples(\\.\\w+)?"))
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .<Class<?>>map(JavaClass::reflect)
                .toList();
        assertThat(programs).hasSameElementsAs(Gallery.programs().values());
        assertThat(programs)
                .allSatisfy(program -> assertThat(program).isPublic().hasPublicMethods("main"));
    }

    /** The exceptions load a user's scenario, and the class that the compiler has just generated. */
    @Test
    void nothingOfOursIsReachedByReflection() {
        String lookups = "java\\.lang\\.(Class\\.(forName|newInstance|get(Declared)?(Method|Field|Constructor)s?)"
                + "|ClassLoader\\.loadClass|invoke\\.MethodHandles.*|reflect\\.(Method|Field|Constructor|Proxy)\\..*)\\(.*"
                + "|java\\.util\\.ServiceLoader.*";
        assertThat(ALL.stream()
                        .filter(type -> type.getMethodCallsFromSelf().stream()
                                .anyMatch(call -> call.getTarget().getFullName().matches(lookups)))
                        .map(type -> type.getName().replaceAll(".*\\.|\\$.*", "")))
                .containsOnly("UserClasses", "ClassPath", "PieceWriter", "LoopWriter", "HiddenClass", "Processor");
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(ALL.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
                .filteredOn(name -> !name.equals("package-info"))
                .doesNotHaveDuplicates();
    }

    @Test
    void noPackagesDependOnEachOtherInACircle() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(ALL);
    }

    @Test
    void publicSignaturesHoldNoInternalOrLwjglTypes() {
        List<String> leaks = new ArrayList<>();
        for (JavaClass type : ALL) {
            if (!isApi(type)) {
                continue;
            }
            assertThat(type.isRecord()).as("%s is a public record", type).isFalse();
            type.getRawInterfaces().forEach(parent -> note(leaks, type.getName(), parent));
            type.getRawSuperclass().ifPresent(parent -> note(leaks, type.getName(), parent));
            for (JavaMember member : type.getMembers()) {
                if (member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED)) {
                    member.getAllInvolvedRawTypes().forEach(used -> note(leaks, member.getFullName(), used));
                }
            }
        }
        assertThat(leaks).isEmpty();
    }

    /** A class that users could extend could not gain a method safely. */
    @Test
    void publicClassesCannotBeExtendedAndShowNoMutableField() {
        for (JavaClass type : ALL) {
            if (isApi(type) && !type.isInterface() && !type.isEquivalentTo(AbubuException.class)) {
                assertThat(type.getModifiers().contains(JavaModifier.FINAL)
                                || type.reflect().isSealed())
                        .as("%s is final or sealed", type)
                        .isTrue();
                assertThat(type.getFields())
                        .filteredOn(field -> field.getModifiers().contains(JavaModifier.PUBLIC))
                        .allMatch(field -> field.getModifiers().contains(JavaModifier.FINAL));
            }
        }
    }

    private static boolean isApi(JavaClass type) {
        return PUBLIC_PACKAGES.contains(type.getPackageName())
                && type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
    }

    private static void note(List<String> leaks, String place, JavaClass used) {
        if (used.getName().matches("org\\.lwjgl\\..*|org\\.abubu.*\\.internal\\..*")) {
            leaks.add(place + " shows " + used.getName());
        }
    }
}
