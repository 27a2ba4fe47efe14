from setuptools import Extension, setup

setup(
    name="planted",
    version="1",
    packages=["planted"],
    install_requires=["hpy>=0.9"],
    hpy_abi="cpython",
    hpy_ext_modules=[Extension("planted._native", ["native.c"])],
)
