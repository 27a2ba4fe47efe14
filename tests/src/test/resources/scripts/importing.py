import importlib
import os
import shutil
import sys
import tempfile

import hpy.debug
import hpy.trace
import hpy.universal
import support

LIBRARY = "scripted.hpy0.so"

STUB = """
def start():
    import os, sys
    from a_module_that_is_not_installed import resource_filename
    from hpy.universal import _load_bootstrap
    path = resource_filename(__name__, "scripted.hpy0.so")
    sys.modules[__name__] = _load_bootstrap(
        "scripted", __name__, __package__, path, __loader__, __spec__, os.environ)

start()
"""


class Output(list):
    write = list.append


class Importing(support.Case):
    def setUp(self):
        self.root = os.path.realpath(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.root)
        self.addCleanup(self.forget)
        self.addCleanup(sys.path.__setitem__, slice(None), list(sys.path))
        sys.path[:0] = [self.path("first"), self.path("second")]

    def forget(self):
        for name in list(sys.modules):
            if name.split(".")[0] in ("scripted", "outer", "partner"):
                del sys.modules[name]

    def path(self, relative):
        return os.path.join(self.root, relative)

    def write(self, relative, text=""):
        path = self.path(relative)
        if not os.path.isdir(os.path.dirname(path)):
            os.makedirs(os.path.dirname(path))
        with open(path, "w") as file:
            file.write(text)
        return path

    def place(self, folder, name=LIBRARY):
        path = self.write(folder + "/" + name)
        shutil.copyfile(support.libraries["scripted"], path)
        return path

    def set_variable(self, name, value):
        os.environ[name] = value
        self.addCleanup(os.environ.pop, name, None)

    def test_a_library_on_the_path_is_a_module(self):
        library = self.place("second")
        import scripted

        self.assertEqual(scripted.twice(21), 42)
        self.assertIs(sys.modules["scripted"], scripted)
        self.assertEqual(
            (scripted.__name__, scripted.__file__, scripted.__package__), ("scripted", library, "")
        )
        self.assertEqual((scripted.__spec__.name, scripted.__spec__.origin), ("scripted", library))

    def test_a_library_in_a_package_has_its_full_name(self):
        self.write("first/outer/__init__.py")
        self.write("first/outer/inner/__init__.py", "from . import scripted")
        library = self.place("first/outer/inner")
        from outer.inner import scripted

        self.assertEqual(
            (scripted.__name__, scripted.__file__, scripted.__package__, scripted.__spec__.parent),
            ("outer.inner.scripted", library, "outer.inner", "outer.inner"),
        )

    def test_a_library_may_be_a_package(self):
        self.place("first/scripted", "__init__.hpy0.so")
        self.write("first/scripted/part.py", "value = 7")
        import scripted.part

        self.assertEqual(scripted.twice(scripted.part.value), 14)

    def test_a_source_earlier_on_the_path_wins(self):
        source = self.write("first/scripted.py")
        self.place("second")
        self.assertEqual(importlib.import_module("scripted").__file__, source)

    def test_a_source_later_on_the_path_loses(self):
        library = self.place("first")
        self.write("second/scripted.py")
        self.assertEqual(importlib.import_module("scripted").__file__, library)

    def test_a_package_in_the_same_folder_wins(self):
        self.place("first")
        source = self.write("first/scripted/__init__.py")
        self.assertEqual(importlib.import_module("scripted").__file__, source)

    def test_a_folder_that_is_no_package_loses(self):
        self.write("first/scripted/notes.txt")
        library = self.place("second")
        self.assertEqual(importlib.import_module("scripted").__file__, library)

    def test_a_relative_entry_follows_the_current_folder(self):
        library = self.place("elsewhere")
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.path("elsewhere"))
        sys.path.insert(0, "")
        self.assertEqual(importlib.import_module("scripted").__file__, library)

    def test_a_library_beside_its_stub_imports(self):
        self.write("first/outer/__init__.py")
        self.write("first/outer/scripted.py", STUB)
        library = self.place("first/outer")
        module = importlib.import_module("outer.scripted")
        self.assertEqual((module.twice(2), module.__file__), (4, library))

    def test_the_bootstrap_function_does_what_a_stub_needs(self):
        library = self.place("first")
        spec = support.Spec("outer.scripted")
        module = hpy.universal._load_bootstrap(
            "scripted", spec.name, "outer", library, "a loader", spec, {"HPY": "scripted:trace"}
        )
        self.assertEqual(
            (module.__name__, module.__package__, module.__file__, module.__loader__, spec.origin),
            ("outer.scripted", "outer", library, "a loader", library),
        )
        self.assertIs(module.__spec__, spec)
        self.assertTrue(self.is_traced(module))

    def test_a_file_that_cannot_load_says_why(self):
        library = self.write("first/" + LIBRARY, "plain text")
        error = self.raised(ImportError, importlib.import_module, "scripted")
        self.assertEqual(str(error), "cannot load %s: it is not an ELF shared library" % library)
        self.assertNotIn("scripted", sys.modules)

    def test_an_error_of_the_initialization_passes_and_a_retry_works(self):
        self.place("first")
        self.replace(support, "on_initialize", lambda module: 1 // 0)
        self.raised(ZeroDivisionError, importlib.import_module, "scripted")
        self.assertNotIn("scripted", sys.modules)
        support.on_initialize = lambda module: None
        self.assertEqual(importlib.import_module("scripted").count(), 1)

    def test_a_module_can_be_imported_while_it_initializes(self):
        self.place("first")
        self.write("first/partner.py", "import scripted")
        self.replace(support, "on_initialize", lambda module: importlib.import_module("partner"))
        module = importlib.import_module("scripted")
        self.assertIs(sys.modules["partner"].scripted, module)

    def test_reloading_does_nothing(self):
        self.place("first")
        initialized = []
        self.replace(support, "on_initialize", initialized.append)
        module = importlib.import_module("scripted")
        self.assertIs((getattr(importlib, "reload", None) or reload)(module), module)
        self.assertEqual(initialized, [module])

    def test_each_load_has_globals_and_static_data_of_its_own(self):
        modules = [support.load("scripted", mode) for mode in (0, 0, 1, 2)]
        for index, module in enumerate(modules):
            module.remember(index)
        self.assertEqual([module.recall() for module in modules], [0, 1, 2, 3])
        self.assertEqual([module.count() for module in modules], [1, 1, 1, 1])
        self.assertNotIn("scripted", sys.modules)

    def is_traced(self, module):
        before = hpy.trace.get_call_counts()["ctx_Add"]
        module.twice(1)
        return hpy.trace.get_call_counts()["ctx_Add"] > before

    def test_the_variable_selects_the_mode(self):
        self.write("first/outer/__init__.py")
        self.place("first/outer")
        for value, is_traced in [
            ("trace", True),
            ("other:debug,scripted:trace", True),
            ("outer.scripted:trace", True),
            ("other:trace", False),
        ]:
            self.forget()
            self.set_variable("HPY", value)
            module = importlib.import_module("outer.scripted")
            self.assertEqual(self.is_traced(module), is_traced, value)

    def test_an_unknown_mode_is_refused(self):
        self.place("first")
        self.set_variable("HPY", "fast")
        self.assertIn("'fast'", str(self.raised(ValueError, importlib.import_module, "scripted")))

    def test_an_import_is_logged_and_a_load_is_not(self):
        self.place("first")
        self.set_variable("HPY", "debug")
        self.set_variable("HPY_LOG", "1")
        self.replace(sys, "stdout", Output())
        self.raised(hpy.debug.HPyDebugError, importlib.import_module("scripted").build_unfilled)
        support.load("scripted")
        self.assertEqual(
            "".join(sys.stdout), "Loading 'scripted' in HPy universal mode with a debug context\n"
        )

    def test_a_load_refuses_a_wrong_tag_as_hpy_does(self):
        spec = support.Spec("scripted")
        for name, words in [("scripted.so", "could not find"), ("scripted.hpy7.so", "mismatch")]:
            library = self.place("first", name)
            error = self.raised(RuntimeError, hpy.universal.load, "scripted", library, spec)
            self.assertIn("'scripted' at path '%s': %s" % (library, words), str(error))
