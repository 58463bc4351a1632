package callers;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Prints what javac binds, as the rows that rows.js reads. Its arguments are a file that lists the
 * sources, and then javac's options. It does so again for each line of its input, and ends each
 * round with an empty row.
 */
final class Javac extends TreePathScanner<Void, Void> {
  private final JavacTask task;
  private final Trees trees;
  private final Map<Element, Integer> ids = new HashMap<>();

  /** For the body of each anonymous class, where its creation stands. */
  private final Map<Tree, Long> anonymous = new HashMap<>();

  private Javac(JavacTask task) {
    this.task = task;
    this.trees = Trees.instance(task);
  }

  public static void main(String[] args) throws IOException {
    System.setOut(new PrintStream(new BufferedOutputStream(System.out), false, "UTF-8"));
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    var manager = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
    do {
      compile(compiler, manager, args);
      row();
      System.out.flush();
    } while (System.in.read() >= 0);
  }

  private static void compile(JavaCompiler compiler, StandardJavaFileManager manager, String[] args)
      throws IOException {
    // After an error, the rest must still be attributed.
    List<String> options =
        new ArrayList<>(List.of("-proc:none", "-XDshould-stop.ifError=FLOW", "-Xmaxerrs", "9999"));
    options.addAll(List.of(args).subList(1, args.length));
    var sources = manager.getJavaFileObjectsFromStrings(Files.readAllLines(Path.of(args[0])));
    DiagnosticListener<JavaFileObject> listener =
        it -> {
          if (it.getKind() == Diagnostic.Kind.ERROR) {
            String file = it.getSource() == null ? "" : it.getSource().getName();
            row("error", file, it.getLineNumber(), it.getMessage(Locale.ROOT));
          }
        };
    var task = (JavacTask) compiler.getTask(null, manager, listener, options, null, sources);
    Iterable<? extends CompilationUnitTree> units = task.parse();
    task.analyze();
    Javac scanner = new Javac(task);
    for (CompilationUnitTree unit : units) {
      row("file", unit.getSourceFile().getName());
      scanner.scan(unit, null);
    }
  }

  private static void row(Object... cells) {
    System.out.println(
        Stream.of(cells)
            .map(it -> it.toString().replace('\t', ' ').replace('\r', ' ').replace('\n', ' '))
            .collect(Collectors.joining("\t")));
  }

  private int id(Element element) {
    return ids.computeIfAbsent(element, key -> ids.size());
  }

  @Override
  public Void visitClass(ClassTree type, Void unused) {
    for (Tree member : type.getMembers()) {
      if (end(member) >= 0) {
        row("member", file(), line(start(member)), line(end(member)));
      }
    }
    if (trees.getElement(getCurrentPath()) instanceof TypeElement element) {
      noteOverrides(element);
    }
    return super.visitClass(type, null);
  }

  /** Also finds an inherited method that implements an interface only in this class. */
  private void noteOverrides(TypeElement type) {
    Map<String, List<ExecutableElement>> byName = new HashMap<>();
    for (TypeElement declarer : lineage(type, new LinkedHashSet<>())) {
      row("supertype", id(type), id(declarer));
      for (ExecutableElement method : ElementFilter.methodsIn(declarer.getEnclosedElements())) {
        byName
            .computeIfAbsent(method.getSimpleName().toString(), key -> new ArrayList<>())
            .add(method);
      }
    }
    for (List<ExecutableElement> namesakes : byName.values()) {
      for (ExecutableElement one : namesakes) {
        for (ExecutableElement other : namesakes) {
          if (task.getElements().overrides(one, other, type)) {
            row("overrides", id(one), id(other));
          }
        }
      }
    }
  }

  private Set<TypeElement> lineage(TypeElement type, Set<TypeElement> found) {
    if (found.add(type)) {
      for (TypeMirror supertype : task.getTypes().directSupertypes(type.asType())) {
        if (task.getTypes().asElement(supertype) instanceof TypeElement element) {
          lineage(element, found);
        }
      }
    }
    return found;
  }

  @Override
  public Void visitMethod(MethodTree method, Void unused) {
    Element element = trees.getElement(getCurrentPath());
    if (element != null && end(method) >= 0) {
      String name = nameOf(element);
      Tree before = method.getReturnType() == null ? method.getModifiers() : method.getReturnType();
      long at = text().indexOf(name, (int) Math.max(start(method), end(before)));
      String kind = element.getKind() == ElementKind.CONSTRUCTOR ? "constructor" : "function";
      row(kind, file(), line(at), name, id(element), id(element.getEnclosingElement()));
    }
    return super.visitMethod(method, null);
  }

  private static String nameOf(Element method) {
    boolean constructs = method.getKind() == ElementKind.CONSTRUCTOR;
    return (constructs ? method.getEnclosingElement() : method).getSimpleName().toString();
  }

  @Override
  public Void visitMethodInvocation(MethodInvocationTree call, Void unused) {
    ExpressionTree callee = call.getMethodSelect();
    Element meant = elementOf(callee);
    if (end(callee) >= 0) {
      ExpressionTree receiver = callee instanceof MemberSelectTree it ? it.getExpression() : null;
      bind("call", end(callee), callee.toString().replaceFirst("(?s).*\\.", ""), meant, receiver);
    } else {
      // The compiler wrote this super call: for an anonymous class, the `new` spells it.
      Long creation = anonymous.get(enclosingClasses().get(0).getLeaf());
      bind(
          creation == null ? "implicit" : "call",
          creation == null ? Math.max(0, start(call)) : creation,
          "",
          meant,
          null);
    }
    return super.visitMethodInvocation(call, null);
  }

  @Override
  public Void visitNewClass(NewClassTree creation, Void unused) {
    long at = Math.max(start(creation), start(creation.getIdentifier()));
    if (creation.getClassBody() != null) {
      anonymous.put(creation.getClassBody(), at);
    } else if (at >= 0) {
      String name = creation.getIdentifier().toString().replaceAll("(?s)<.*|^[^<]*\\.", "");
      bind("call", at, name, trees.getElement(getCurrentPath()), null);
    }
    return super.visitNewClass(creation, null);
  }

  @Override
  public Void visitMemberReference(MemberReferenceTree reference, Void unused) {
    Element meant = trees.getElement(getCurrentPath());
    String name = reference.getName().toString();
    bind("value", end(reference), name, meant, reference.getQualifierExpression());
    return super.visitMemberReference(reference, null);
  }

  private void bind(String use, long at, String name, Element meant, ExpressionTree receiver) {
    if (!(meant instanceof ExecutableElement)) {
      row("unbound", file(), line(at), name);
    } else if (receiver != null && receiver.toString().matches("(?s)(.*\\.)?super")) {
      row(use, file(), line(at), name, id(meant), "", "none");
    } else {
      Element type = receiver == null ? impliedReceiver(meant) : typeOf(receiver);
      row(use, file(), line(at), name, id(meant), type == null ? "" : id(type));
    }
  }

  private Element typeOf(ExpressionTree expression) {
    TypeMirror type = trees.getTypeMirror(new TreePath(getCurrentPath(), expression));
    boolean named =
        type != null && (type.getKind() == TypeKind.DECLARED || type.getKind() == TypeKind.TYPEVAR);
    return named ? task.getTypes().asElement(task.getTypes().erasure(type)) : null;
  }

  private Element impliedReceiver(Element method) {
    for (TreePath around : enclosingClasses()) {
      if (trees.getElement(around) instanceof TypeElement type
          && method.getEnclosingElement() instanceof TypeElement declarer
          && lineage(type, new LinkedHashSet<>()).contains(declarer)) {
        return type;
      }
    }
    return null;
  }

  /** Innermost first. */
  private List<TreePath> enclosingClasses() {
    return Stream.iterate(getCurrentPath(), it -> it != null, TreePath::getParentPath)
        .filter(it -> it.getLeaf() instanceof ClassTree)
        .toList();
  }

  private Element elementOf(Tree child) {
    return trees.getElement(new TreePath(getCurrentPath(), child));
  }

  private CompilationUnitTree unit() {
    return getCurrentPath().getCompilationUnit();
  }

  private String file() {
    return unit().getSourceFile().getName();
  }

  private String text() {
    try {
      return unit().getSourceFile().getCharContent(true).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private long line(long position) {
    return unit().getLineMap().getLineNumber(position);
  }

  private long start(Tree tree) {
    return trees.getSourcePositions().getStartPosition(unit(), tree);
  }

  private long end(Tree tree) {
    return trees.getSourcePositions().getEndPosition(unit(), tree);
  }
}
