process.env.TEST_BUNDLER = 'rspack';

require('../extraction/precompiled.test');
require('../extraction/sheet.test');
require('../extraction/urls.test');
require('../tags/sheets.test');
