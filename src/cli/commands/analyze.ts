import { analyzeOn, type AnalysisFormat } from '../../api/analyze.js';
import type { MethodOptions } from '../../api/arguments.js';
import { loadMethod } from '../catalogue.js';
import { withFace } from '../face.js';
import { writeAtomically } from '../files.js';
import { EXIT, type ExitCode, type Terminal } from '../terminal.js';

interface Flags extends MethodOptions {
  readonly format: AnalysisFormat;
  readonly plot?: string;
  readonly orderStar?: string;
}

export async function analyze(name: string, flags: Flags, terminal: Terminal): Promise<ExitCode> {
  const { format, plot, orderStar, ...options } = flags;
  const analysis = withFace(terminal, (face) => analyzeOn(face, loadMethod(name), options));
  terminal.out(analysis.format(format));
  if (plot !== undefined) writeAtomically(plot, await analysis.plot());
  if (orderStar !== undefined) writeAtomically(orderStar, await analysis.orderStar());
  return EXIT.success;
}
