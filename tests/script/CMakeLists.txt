octray_test(editing fixture.c)
octray_test(files fixture.c)
octray_test(limits fixture.c)
octray_test(vocabulary fixture.c)
