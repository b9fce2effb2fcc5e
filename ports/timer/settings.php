// An application's settings, as input for php-literal-parser, whose package has no sample.
[
    'name' => 'Lending library',
    'debug' => false,
    'timezone' => 'UTC',
    'locales' => ['en_GB', 'de_DE', 'fr_FR', 'pt_BR'],
    'greeting' => "Welcome back!\nYour loans are listed below.",
    'database' => array(
        'driver' => 'sqlite',
        'path' => 'storage/library.sqlite',
        'prefix' => '',
        'timeout' => 2.5,
        'pool' => ['least' => 1, 'most' => 16, 'idle_seconds' => 300],
        'replica' => null,
    ),
    /* A fine is per day, and a negative limit is no limit. */
    'loans' => [
        'book' => ['days' => 28, 'renewals' => 3, 'fine' => 0.20, 'limit' => -1],
        'magazine' => ['days' => 7, 'renewals' => 1, 'fine' => 0.10, 'limit' => 10],
        'film' => ['days' => 7, 'renewals' => 0, 'fine' => 1.00, 'limit' => 4],
        'game' => ['days' => 14, 'renewals' => 1, 'fine' => 0.50, 'limit' => 2],
    ],
    'opening_hours' => [
        1 => [9, 18],
        2 => [9, 18],
        3 => [9, 20],
        4 => [9, 18],
        5 => [9, 17],
        6 => [10, 14],
        7 => NULL, # closed
    ],
    'uploads' => [
        'most_bytes' => 8_000_000,
        'permissions' => 0644,
        'types' => ['image/png', 'image/jpeg', 'application/pdf'],
        'scan' => TRUE,
    ],
    'messages' => [
        'overdue' => 'The item ":title" was due on :date. Please return or renew it.',
        'reserved' => 'We\'ll keep ":title" at the desk for you until :date.',
        'blocked' => "Your card is blocked.\tPlease ask at the desk.",
    ],
    'logging' => [
        'level' => 'warning',
        'channels' => [
            ['kind' => 'file', 'path' => 'storage/logs/app.log', 'keep_days' => 14],
            ['kind' => 'stderr', 'colour' => true, 'mask' => 0x1F],
        ],
    ],
];
