import type { ComponentProps, ReactNode } from 'react';

/** The name of a driver, team or class. Its capitals ignore the page's language, in which Smith could become SMİTH. */
export const PlainName = (props: ComponentProps<'span'>): ReactNode => <span lang="en" {...props} />;
