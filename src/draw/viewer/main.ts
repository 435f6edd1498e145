/** The script of a report. */
import { type PackedPicture, unpack } from '../pack.js';
import { embedded } from './dom.js';
import { Viewer } from './viewer.js';

const viewer = new Viewer();
document.getElementById('viewer')?.replaceChildren(viewer.root);
viewer.show(unpack(embedded<PackedPicture>('picture')));
