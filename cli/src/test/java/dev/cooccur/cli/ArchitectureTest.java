package dev.cooccur.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** The dependencies between modules and packages. This module is the only one that sees them all. */
class ArchitectureTest {
    /** Each may use only those before it. */
    private static final List<String> MODULES =
            List.of("sets", "index", "mining", "input", "serdes", "stores", "topology", "server", "cli");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("dev.cooccur");

    @Test
    void everyClassIsInAKnownModule() {
        assertThat(PRODUCT.stream().map(type -> type.getPackageName().split("\\.", -1)[2]))
                .hasSameElementsAs(MODULES);
    }

    @Test
    void aModuleUsesOnlyThoseBeforeIt() {
        for (int i = 1; i < MODULES.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(MODULES.subList(0, i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(MODULES.subList(i, MODULES.size())))
                    .check(PRODUCT);
        }
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.cooccur.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void frameworksStayInTheirModules() {
        onlyIn("org.apache.kafka..", "serdes", "stores", "topology", "server");
        onlyIn("org.rocksdb..", "stores");
        onlyIn("org.apache.lucene..", "index");
        onlyIn("io.javalin..", "server");
        onlyIn("org.eclipse.jetty..", "server");
        onlyIn("picocli..", "cli");
        onlyIn("ch.qos.logback..", "cli");
    }

    @Test
    void clientCommandsNeedNothingOfTheServer() {
        noClasses()
                .that()
                .resideInAPackage("dev.cooccur.cli.client..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(List.of("serdes", "stores", "topology", "server")))
                .check(PRODUCT);
    }

    @Test
    void everyWrittenPackageIsNullMarked() {
        assertThat(PRODUCT.stream()
                        .map(JavaClass::getPackage)
                        .filter(candidate -> !candidate.getName().endsWith(".avro"))
                        .filter(candidate -> !candidate.isAnnotatedWith(NullMarked.class))
                        .distinct())
                .isEmpty();
    }

    private static void onlyIn(String framework, String... modules) {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(List.of(modules)))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(framework)
                .check(PRODUCT);
    }

    private static String[] packages(List<String> modules) {
        return modules.stream().map(module -> "dev.cooccur." + module + "..").toArray(String[]::new);
    }
}
