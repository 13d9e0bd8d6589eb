octray_test(df)
