import SwaggerUI from 'swagger-ui-dist/swagger-ui-es-bundle.js';
import 'swagger-ui-dist/swagger-ui.css';

// With a validator address, the page would call another site.
SwaggerUI({ url: '/api/openapi.json', dom_id: '#docs', validatorUrl: null });
