level = 1


def show():
    print(level)
