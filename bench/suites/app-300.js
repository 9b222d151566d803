module.exports = require('../cold-app').coldAppSuite(300, 5);
