"""jupyter_kernel_test, with every sample that applies. Ken has no pager and no clear_output of its own."""
import unittest

import jupyter_kernel_test

MODEL = "model m { agents a var p: bool seen by a }"


class Conformance(jupyter_kernel_test.KernelTests):
    kernel_name = "ken"
    language_name = "ken"
    file_extension = ".ken"
    code_hello_world = '%%java\nSystem.out.println("hello, world");'
    code_stderr = '%%java\nSystem.err.println("oops");'
    completion_samples = [{"text": "annou", "matches": {"announce"}}, {"text": "\\forall", "matches": {"∀"}}]
    complete_code_samples = ["check true", MODEL, ":help", "%%java\nint n = 1;"]
    incomplete_code_samples = ["model m {", "check p and", "%%java\nfor (;;) {"]
    invalid_code_samples = ["check )", "check p /\\ q"]
    code_generate_error = "check nonsense"
    code_execute_result = [{"code": "set limit 7", "result": "limit is now 7"}, {"code": "def f = 1+2", "result": "defined `f`"}]
    code_display_data = [{"code": MODEL + " solve p", "mime": "text/html"}]
    code_history_pattern = "set lim*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "announce"


if __name__ == "__main__":
    unittest.main()
