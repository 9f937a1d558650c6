/** Real photographs, from Debian's wallpaper packages. They are fetched once and kept outside the project. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from '../../build/paths.js';

/** The pictures of a package whose paths match, as PPMs of at most 2560 pixels a side, named by the first group. */
export function photographs(debianPackage: string, wanted = /([^/]*)\.jpg$/): string[] {
  const folder = join(CACHE, 'photographs', debianPackage);
  if (!existsSync(folder)) fetchPhotographs(debianPackage, wanted, folder);
  return readdirSync(folder)
    .sort()
    .map((name) => join(folder, name));
}

function fetchPhotographs(debianPackage: string, wanted: RegExp, folder: string) {
  console.log(`Fetching ${debianPackage}`);
  const work = `${folder}.part`;
  rmSync(work, { recursive: true, force: true });
  mkdirSync(join(work, 'ppm'), { recursive: true });
  execFileSync('apt-get', ['download', debianPackage], { cwd: work, stdio: 'pipe' });
  const archive = readdirSync(work).find((name) => name.endsWith('.deb')) ?? '';
  execFileSync('dpkg-deb', ['-x', archive, 'files'], { cwd: work });
  const paths = readdirSync(join(work, 'files'), { recursive: true, encoding: 'utf8' });
  for (const path of paths.filter((each) => wanted.test(each))) {
    const scale = "scale='min(iw,2560)':'min(ih,2560)':force_original_aspect_ratio=decrease";
    const output = join('ppm', `${wanted.exec(path)?.[1]}.ppm`);
    execFileSync(
      'ffmpeg',
      ['-v', 'error', '-i', join('files', path), '-vf', scale, '-pix_fmt', 'rgb24', output],
      { cwd: work },
    );
  }
  renameSync(join(work, 'ppm'), folder);
  rmSync(work, { recursive: true });
}
