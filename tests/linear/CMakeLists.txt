octray_test(df)
octray_test(code)
