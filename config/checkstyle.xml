<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
    "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is Spotless's job. These rules are about what a formatter cannot see. -->
<module name="Checker">
  <property name="charset" value="UTF-8"/>
  <module name="FileLength"><property name="max" value="600"/></module>
  <module name="SuppressionSingleFilter">
    <property name="id" value="publicJavadoc"/>
    <property name="files" value="\Wsrc\Wtest\Wjava\W|\Wabubu-(bench|cli|examples)\Wsrc\W|\Wjava\Worg\Wabubu\W(\w+\W)?internal\W"/>
  </module>
  <!-- AWT may be named only where a user asks for it. EmbeddingTest checks that nothing else loads it. -->
  <module name="SuppressionSingleFilter">
    <property name="checks" value="IllegalImport"/>
    <property name="message" value="java\.awt\.image\."/>
    <property name="files" value="\WPicture\.java$"/>
  </module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="UnusedImports"/>
    <module name="UnusedLocalVariable"/>
    <module name="IllegalImport"><property name="illegalPkgs" value="sun, java.awt, javax.swing"/></module>
    <module name="NeedBraces"/>
    <module name="EmptyCatchBlock"/>
    <module name="EmptyStatement"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="ModifierOrder"/>
    <module name="NoFinalizer"/>
    <module name="OneTopLevelClass"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="StringLiteralEquality"/>
    <module name="MethodLength"><property name="max" value="80"/></module>
    <module name="ConstantName"/>
    <module name="MethodName"/>
    <module name="PackageName"/>
    <module name="TypeName"/>

    <!-- Everything that a user can see in the public packages has Javadoc. An override inherits it. -->
    <module name="MissingJavadocType">
      <property name="id" value="publicJavadoc"/>
      <property name="scope" value="protected"/>
    </module>
    <module name="MissingJavadocMethod">
      <property name="id" value="publicJavadoc"/>
      <property name="scope" value="protected"/>
    </module>
    <module name="JavadocVariable">
      <property name="id" value="publicJavadoc"/>
      <property name="accessModifiers" value="public, protected"/>
    </module>
    <!-- JavadocVariable does not look at the types around a field. -->
    <module name="SuppressionXpathSingleFilter">
      <property name="checks" value="JavadocVariable"/>
      <property name="query" value="//(CLASS_DEF | INTERFACE_DEF | ENUM_DEF | RECORD_DEF)
          [not(MODIFIERS/(LITERAL_PUBLIC | LITERAL_PROTECTED) or ../parent::INTERFACE_DEF)]//*"/>
    </module>
  </module>
</module>
