package dev.cooccur.cli;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.cooccur.topology.KafkaUnavailableException;
import dev.cooccur.topology.PipelineSettings;
import dev.cooccur.topology.SetupException;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** The dependencies between modules and packages. This module is the only one that sees them all. */
class ArchitectureTest {
    /** Each may use only those before it. */
    private static final List<String> MODULES = List.of(
            "sets", "common", "index", "mining", "input", "serdes", "stores", "topology", "alerting", "server", "cli");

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

    /** Some stable classes must stay in their released package, beside the class that assembles the packages below it. */
    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.cooccur.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        alwaysTrue(),
                        belongToAnyOf(PipelineSettings.class, SetupException.class, KafkaUnavailableException.class))
                .check(PRODUCT);
    }

    @Test
    void frameworksStayInTheirModules() {
        onlyIn("org.apache.kafka..", "serdes", "stores", "topology", "alerting", "server");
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
                .resideInAnyPackage(packages(List.of("cli.client", "cli.commands", "cli.output", "cli.load")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(List.of("serdes", "stores", "topology", "alerting", "server")))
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
