package org.weir.structure;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import org.junit.jupiter.api.Test;

/** Keeps the arrows of docs/architecture.md pointing one way. */
class LayersTest {

    @Test
    void theSolverNeedsOnlyTheJdk() {
        classes().that().resideInAPackage("org.weir.solver..").should().onlyDependOnClassesThat()
                .resideInAnyPackage("org.weir.solver..", "java..", "org.jspecify..", "").check(Product.CLASSES);
    }

    @Test
    void theKernelKnowsNoUtilityAndNoMethod() {
        classes().that().resideInAPackage("org.weir.solver.kernel").should().onlyDependOnClassesThat()
                .resideInAnyPackage("org.weir.solver.kernel", "java..", "org.jspecify..", "").check(Product.CLASSES);
    }

    @Test
    void theNewtonMethodTakesAnyUtility() {
        noClasses().that().resideInAPackage("org.weir.solver.newton").should().dependOnClassesThat()
                .resideInAPackage("org.weir.solver.utility").check(Product.CLASSES);
    }

    @Test
    void onlyTheSolverReachesItsMethods() {
        noClasses().that().resideOutsideOfPackage("org.weir.solver..").should().dependOnClassesThat()
                .resideInAnyPackage("org.weir.solver.kernel", "org.weir.solver.newton", "org.weir.solver.baseline")
                .check(Product.CLASSES);
    }

    @Test
    void theConsoleAndTheWebKnowOnlyTheService() {
        noClasses().that().resideInAnyPackage("org.weir.console..", "org.weir.web..", "org.weir.api..").should()
                .dependOnClassesThat().resideInAnyPackage("org.weir.agent..", "org.weir.solver..", "org.weir.format..")
                .check(Product.CLASSES);
    }

    @Test
    void thePureStagesTouchNoOnosService() {
        noClasses().that().resideInAnyPackage("org.weir.agent.model..", "org.weir.agent.index..",
                        "org.weir.agent.estimate..", "org.weir.agent.plan..", "org.weir.agent.allocate..",
                        "org.weir.agent.route..").should()
                .dependOnClassesThat().haveNameMatching("org\\.onosproject\\..*(Service|Store|Registry)")
                .check(Product.CLASSES);
    }

    @Test
    void eachStageKnowsOnlyThePureOnesBeforeIt() {
        layeredArchitecture().consideringOnlyDependenciesInLayers()
                .layer("observe").definedBy("org.weir.agent.observe..")
                .layer("estimate").definedBy("org.weir.agent.index..", "org.weir.agent.estimate..")
                .layer("plan").definedBy("org.weir.agent.plan..")
                .layer("allocate").definedBy("org.weir.agent.allocate..")
                .layer("route").definedBy("org.weir.agent.route..")
                .layer("enforce").definedBy("org.weir.agent.enforce..")
                .whereLayer("observe").mayNotAccessAnyLayer()
                .whereLayer("estimate").mayNotAccessAnyLayer()
                .whereLayer("plan").mayOnlyAccessLayers("estimate")
                .whereLayer("allocate").mayOnlyAccessLayers("estimate", "plan")
                .whereLayer("route").mayOnlyAccessLayers("estimate", "plan", "allocate")
                .whereLayer("enforce").mayNotAccessAnyLayer()
                .check(Product.CLASSES);
    }

    @Test
    void onlyOnePackageNeedsOpenFlow() {
        noClasses().that().resideOutsideOfPackage("org.weir.agent.openflow..").should().dependOnClassesThat()
                .resideInAnyPackage("org.onosproject.openflow..", "org.projectfloodlight..").check(Product.CLASSES);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.weir.(**)").should().beFreeOfCycles().check(Product.CLASSES);
    }
}
